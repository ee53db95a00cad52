from django.db import models


class Counter(models.Model):
    prefix = models.CharField(max_length=10, primary_key=True)
    last = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return f"{self.prefix}-{self.last:06d}"

    @staticmethod
    def next_number(prefix: str) -> str:
        """Call it in the transaction that uses the number: the row stays locked, and a rollback leaves no gap."""
        counter, _is_new = Counter.objects.select_for_update().get_or_create(prefix=prefix)
        counter.last += 1
        counter.save()
        return str(counter)
