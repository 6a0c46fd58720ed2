"""Complex far and near fields: their columns and arrays, their errors, and their hints."""

__all__: list[str] = []
