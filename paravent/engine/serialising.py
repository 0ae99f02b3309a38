"""Other names for two functions that give JSON data."""

from paravent.engine.json_values import value_data
from paravent.engine.report import Decision

plain, decision_data = value_data, Decision.to_dict
