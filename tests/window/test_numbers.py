import math

import pytest

from berm_gui.text.numbers import UnreadableError, read_number, read_slope, slope_text


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1,5", 1.5),
        ("1.5", 1.5),
        (" 0.004 ", 0.004),
        ("0,667", 0.667),
        ("1.500", 1.5),
        ("1e3", 1000),
        ("−2", -2),
        (",5", 0.5),
    ],
)
def test_numbers(text, value):
    assert read_number(text) == value


@pytest.mark.parametrize("text", ["nan", "inf", "1e999", "1,5.0", "1.2.3", "1_0", "1 5", "six", "-", "²"])
def test_other_text_is_refused(text):
    with pytest.raises(UnreadableError):
        read_number(text)


def test_a_comma_that_might_mark_thousands_is_not_guessed():
    with pytest.raises(UnreadableError, match=r"1500 or 1\.500"):
        read_number("1,500")


@pytest.mark.parametrize("text", ["2H:1V", "1V:2H", "2h : 1v", "0,5V:1H"])
def test_ratios(text):
    assert math.tan(math.radians(read_slope(text))) == pytest.approx(0.5)


def test_degrees_and_a_vertical_face():
    assert (read_slope("26,6°"), read_slope("0H:1V")) == (26.6, 90)


@pytest.mark.parametrize("text", ["2:1", "1 in 2", "1/2", "2H:1H", "2H:0V", "-2H:-1V", "H:V"])
def test_unclear_slopes_are_refused(text):
    with pytest.raises(UnreadableError):
        read_slope(text)


@pytest.mark.parametrize("text", ["2H:1V", "1.5H:1V", "1H:3V", "26.6", "26.565", "45", "90"])
def test_a_slope_is_shown_as_it_was_given(text):
    assert slope_text(read_slope(text)) == text
