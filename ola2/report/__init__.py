"""An alignment, or a track, as one HTML file that works offline."""

from ola2.report.contents import alignment_report, file_name, track_report
from ola2.report.dropped import dropped_by_repair

__all__ = ["alignment_report", "dropped_by_repair", "file_name", "track_report"]
