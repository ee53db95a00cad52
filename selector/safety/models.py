from django.db import models


class Tally(models.Model):
    """How often someone has done something lately. The key is a keyed hash, so no address or name is stored."""

    key = models.CharField(max_length=64, primary_key=True)
    count = models.PositiveIntegerField(default=0)
    until = models.DateTimeField(db_index=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.key
