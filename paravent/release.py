"""The release number, which the package and every report carry."""

RELEASE = "0.3.0"
