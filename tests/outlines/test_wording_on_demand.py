"""Results are worded when they are read."""

import copy
import gc
import pickle
import weakref

import pytest

from outlines.rules import Label
from outlines.rules.functions import as_recorded
from outlines.rules.judging import judge
from outlines.rules.labels import Deferred
from outlines.rules.records import Record
from outlines.rules.results import Judgement
from outlines.rules.working import in_words

from .random_records import random_record
from .support import example


def test_each_language_is_worded_once_and_only_when_it_is_read():
    asked = []
    label = Deferred(lambda word, language: asked.append(language) or word + language, "in ")
    assert asked == []
    assert (label.text("en-gb"), label.en, asked) == ("in en", "in en", ["en"])
    assert label == Label("in zh", "in en") == label
    assert (hash(label), asked) == (hash(Label("in zh", "in en")), ["en", "zh"])


def test_words_are_of_the_values_as_they_were_judged():
    values = copy.deepcopy(dict(example().values))
    judgement = judge(Record(example().outline, values))
    for value in values.values():
        if isinstance(value, list):
            value.clear()
    values.clear()
    assert judgement.to_json() == judge(example()).to_json()


def test_an_expression_that_was_made_for_one_record_is_not_kept_once_worded():
    outline = example().outline
    made = as_recorded(outline.slots["spec.model"].field)
    assert in_words(made, outline.read({"spec.model": "4SZ-2"})).zh == "4SZ-2"
    remains = weakref.ref(made)
    del made
    gc.collect()
    assert remains() is None


@pytest.mark.parametrize("again", [copy.deepcopy, lambda each: pickle.loads(pickle.dumps(each))])
def test_an_unread_judgement_is_copied_as_plain_words(again):
    record = random_record("mulberry", 3)
    copied = again(judge(record))
    assert copied == judge(record) == Judgement.from_json(judge(record).to_json())
    assert {type(each.working) for each in copied.results.values()} == {Label}
