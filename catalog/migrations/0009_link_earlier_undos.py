"""An earlier release's undo does not name its change, but holds that change's edits in reverse."""

from django.db import migrations


def _is_same_row(one, other):
    """A release between the two may have added a column."""
    if not one or not other:
        return not one and not other
    return all(one[name] == other[name] for name in one.keys() & other.keys())


def _reverses(undo_edits, edits):
    if not edits or len(undo_edits) < len(edits):
        return False
    # A reason that was given on the undo's review adds these.
    if any(table != "acknowledgement" or old for table, old, _new in undo_edits[len(edits):]):
        return False
    for (undo_table, undo_old, undo_new), (table, old, new) in zip(undo_edits, reversed(edits)):
        if undo_table != table or not _is_same_row(undo_old, new) or not _is_same_row(undo_new, old):
            return False
    return True


def link_undos(apps, schema_editor):
    changes = apps.get_model("catalog", "Change").objects.using(schema_editor.connection.alias)
    for undo in changes.filter(via="undo", undoes=None):
        earlier = changes.filter(applied_at__lte=undo.created_at).exclude(pk=undo.pk).order_by("-applied_at", "-pk")
        for pk in earlier.values_list("pk", flat=True):
            if _reverses(undo.edits, changes.get(pk=pk).edits):
                changes.filter(pk=undo.pk).update(undoes=pk)
                break


class Migration(migrations.Migration):

    dependencies = [
        ('catalog', '0008_undo_links_and_typing'),
    ]

    operations = [
        migrations.RunPython(link_undos, migrations.RunPython.noop),
    ]
