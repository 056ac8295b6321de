"""Tables that could pass for another instance are read rightly, refused, or warned about."""

import pytest

import verify

ENDS = {"source": "s", "sink": "t"}
WEEK = [16, 11, 17, 13, 15, 19, 14]


@pytest.fixture
def read(tmp_path):
    def load(text, **keys):
        (path := tmp_path / "file").write_text(text, encoding="utf-8")
        return verify.load(path, **keys)[0]

    return load


def column(*cells):
    return "requirement\n" + "\n".join(map(str, cells))


@pytest.mark.parametrize(
    ("text", "keys", "message"),
    [
        (
            "day,requirement\nMon,16\nTue,11\nWed,17\nFri,15\nSat,19\nSun,14",
            {},
            "'Fri' does not follow 'Wed'",
        ),
        ("day,requirement\n1,4\n2,4\n4,4\n5,4", {}, "'4' does not follow '2'"),
        (column(*WEEK[:3], "", *WEEK[4:]), {}, "line 5: without this line the cycle has 6 days"),
        (column(*WEEK, sum(WEEK)), {}, "line 9: this is the total"),
        ("from,to,capacity\ns,Main St,5\nMain\xa0St,t,5", ENDS, "one vertex or two"),
        ("from,to,capacity\ns,a,5\n\ufeffa,t,5", ENDS, "one vertex or two"),
        ("s,t,9\nfrom,to,capacity\ns,t,1", ENDS, "line 1: this looks like data"),
        (
            "<NUMBER OF LINKS> 1\n<END OF METADATA>\n1 2 5 7 ; 1 2 6 7 ;",
            {"source": 1, "sink": 2},
            "more after",
        ),
    ],
)
def test_refusals(read, text, keys, message):
    with pytest.raises(verify.InputError, match=message):
        read(text, **keys)


def test_an_empty_line_in_a_whole_week_is_skipped(read):
    assert list(read(column(*WEEK[:5], "", *WEEK[5:])).requirements) == WEEK


def test_a_row_that_is_commented_out_is_skipped_with_a_warning(read, caplog):
    assert read("name,x,y,weight\nmill,0,0,1\nport,2,0,1\n# old,100,0,1").existing == ((0, 0), (2, 0))
    assert "line 4" in caplog.text


def test_rows_joined_by_ditto_marks_get_a_warning(read, caplog):
    read('from,to,capacity,note\ns,t,1,main\ns,t,2,"\ns,t,7,"\ns,t,8,x', **ENDS)
    assert "lines 3 to 4" in caplog.text
