"""A maintenance log, however it was saved."""

import openpyxl
import pytest

from relcore import ModelError
from relcore.book import read_durations

EXPECTED = [
    ("life", 410.5, False),
    ("repair", 2.5, False),
    ("life", 1500, True),
    ("repair", 7, True),
]


def read(tmp_path, content):
    path = tmp_path / "log"
    if isinstance(content, list):
        book = openpyxl.Workbook()
        for row in content:
            book.active.append(row)
        book.save(path)
    else:
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return list(read_durations(path).itertuples(index=False, name=None))


@pytest.mark.parametrize(
    "content",
    [
        "life,repair\n410.5,2.5\n1500+,7+\n",
        "Pump 3\r\nUptime (h);TTR [hours];note\r\n410,5;2,5;seal\r\n1 500 +;;\r\n;7+;\r\n",
        "life\trepair\tstatus\n410.5\t2.5\tFailed\n1500\t7+\trunning\n".encode("utf-16"),
        "life,repair,censored\n410.5,2.5,0\n1500,7+,1\n",
        "```\nlife_hours,repair_hours,failed\n410.5,2.5,yes\n1500,7+,no\n```\n",
        [["life", "repair", "failed"], [410.5, 2.5, True], [1500, "7+", False]],
    ],
)
def test_the_same_log_however_it_was_saved(tmp_path, content):
    assert read(tmp_path, content) == EXPECTED


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("life,repair\n4,2\n-3,1\n", "row 3, column life: .*positive.*'-3'"),
        ("life,repair\n4,0\n", "row 2, column repair: .*positive"),
        ("life,repair\n4,2:30\n", "row 2, column repair: .*'2:30'"),
        ("life;repair\n1.200;2\n", "row 2, column life: .*ambiguous"),
        ("life,repair\n4,5,2,5\n", "row 2 has more cells"),
        ("life (days),repair\n4,2\n", "life in hours, not in 'days'"),
        ("life,cost\n4,2\n", "no column is headed repair"),
        ("", "no column is headed life or repair"),
        ("life,repair,status\n4,2,broken?\n", "row 2.*failed or running"),
        ("life,repair,status\n4+,2,failed\n", "row 2.*both"),
    ],
)
def test_what_is_wrong_is_named(tmp_path, content, message):
    with pytest.raises(ModelError, match=message):
        read(tmp_path, content)
