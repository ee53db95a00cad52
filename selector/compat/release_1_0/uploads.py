"""An uploaded list's results."""

from selector.drives.desk.stored_results import size_list
from selector.drives.meaning.drive_list import DriveList
from selector.drives.models import Upload
from selector.drives.sizing.row_summary import Summary
from selector.web.responses import Progress


def summaries(upload: Upload, drives: DriveList) -> list[Summary] | Progress:
    sized = size_list(upload, drives)
    if isinstance(sized, Progress):
        return sized
    return list(sized.summaries.values())
