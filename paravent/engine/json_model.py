"""The base classes of the stored formats. Importing them imports pydantic.

A field with a default is optional: it is left out of the JSON while it has that default. The names
of the models are published in the OpenAPI document.
"""

import json
from collections.abc import Mapping
from functools import cache
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, TypeAdapter

from paravent.engine.json_values import Json


class Model(BaseModel):
    # Each command uses few of the models, and building one takes a millisecond or two.
    model_config = ConfigDict(defer_build=True)

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> Self:
        """Load JSON data, converting no value. Raises pydantic's `ValidationError`.

        Unknown fields are skipped, as a later release may add some: never use the model to show
        that the data is unaltered.
        """
        return cls.model_validate_json(json.dumps(data), strict=True)

    def to_dict(self) -> Json:
        data: Json = self.__pydantic_serializer__.to_python(self, exclude_defaults=True)
        return data


class LightModel:
    """The base of a dataclass that a report holds by the hundred: it is three times as quick to
    make as a `Model`. pydantic loads, writes and describes it in the same way."""

    __slots__ = ()

    def to_dict(self) -> Json:
        kind: type = type(self)
        data: Json = _adapter(kind).dump_python(self, exclude_defaults=True)
        return data


@cache
def _adapter(kind: type) -> TypeAdapter[Any]:
    return TypeAdapter(kind)
