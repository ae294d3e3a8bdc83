"""The words with which the provenance says that a file needed more than a plain reading.

The list of corrected results looks for them, to tell which studies an earlier release read in another way.
"""

MERGED_CELLS = "merged cells"
MERGED_HEADER = "header in merged rows"
JOINED_LINES = "line breaks and odd blanks taken as spaces"
STATED_FORM = "in the form"
MATCHED_ONCE = "read only as"

# These two begin assumptions of a log.
CONVERTED_TIMES = "The times of "
JOINED_NAMES = "Names that differ only in their blanks are taken as one"
