"""Entries, the database's refusal to change them, and `verify_audit`."""

import io
import threading

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.db import IntegrityError, connection, transaction

from appraisal.audit import entries, log, verifying
from appraisal.audit.models import Entry, Event
from appraisal.hooks import Hook
from outlines.models import Sheet
from tests.support import people
from tests.support.audit import unguarded

ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"  # FIPS 180's example


@pytest.fixture
def sheet(db):
    """Event 1 is a note, 2 writes two values, 3 corrects one and 4 is a note."""
    sheet, actor = Sheet.objects.create(part="formulas"), people.inspector()
    log.record("note", actor)
    entries.write(sheet, {"a": "1", "b": ["2", None], "blank": None}, actor)
    entries.write(sheet, {"a": False, "b": ["2", None]}, actor, reason="笔误")
    log.record("note", None, text="last")
    return sheet


def verify_audit():
    output = io.StringIO()
    call_command("verify_audit", stdout=output)
    return output.getvalue()


def run(sql):
    with connection.cursor() as cursor:
        cursor.execute(sql)


def test_each_change_is_an_entry_with_the_old_value(sheet):
    assert list(sheet.entries.values_list("revision", "path", "old", "new", "reason")) == [
        (1, "a", None, "1", ""),
        (1, "b", None, ["2", None], ""),
        (2, "a", "1", False, "笔误"),
    ]
    assert Sheet.objects.values_list("values", "revision").get() == (
        {"a": False, "b": ["2", None]},
        2,
    )


def test_writing_what_is_there_leaves_no_trace(sheet):
    assert entries.write(sheet, {"a": False, "c": None}, people.inspector()) == []
    assert (sheet.revision, Event.objects.count()) == (2, 4)


def test_a_stale_copy_of_the_sheet_loses_nothing(sheet):
    stale = Sheet.objects.get()
    entries.write(sheet, {"c": "3"}, people.inspector())
    entries.write(stale, {"b": None}, people.inspector())
    assert Sheet.objects.get().values == {"a": False, "c": "3"}


def test_a_sheet_that_was_not_read_under_the_lock_is_not_written(sheet):
    stale = Sheet.objects.get()
    entries.write(sheet, {"c": "3"}, people.inspector())
    with pytest.raises(RuntimeError), transaction.atomic():
        entries.append_locked({stale: [entries.Change("d", "4")]}, people.inspector())
    assert Sheet.objects.get().values == sheet.values


@pytest.mark.parametrize("table", ["audit_event", "audit_entry"])
def test_the_database_refuses_to_change_history(sheet, table):
    wipe = f"INSERT OR REPLACE INTO {table} SELECT * FROM {table}"
    if connection.vendor == "postgresql":
        connection.check_constraints()
        wipe = f"TRUNCATE {table} CASCADE"
    for sql in (f"UPDATE {table} SET actor_id = actor_id", f"DELETE FROM {table}", wipe):
        with pytest.raises(IntegrityError, match="append-only"), transaction.atomic():
            run(sql)


def test_an_untouched_trail_holds(sheet):
    assert "holds: 4 events, 3 entries, 1 sheets, 0 files" in verify_audit()


def rehash_event_2():
    event = Event.objects.get(pk=2)
    event.data["count"] = 7
    Event.objects.filter(pk=2).update(data=event.data, hash=event.computed_hash())


def add_entry_under(event):
    copy = Entry.objects.first()
    copy.pk, copy.event_id = None, event
    copy.save()


FORGERIES = {
    "Event 4 .* its hash": lambda: Event.objects.filter(pk=4).update(data={}),
    "Event 1 is missing": lambda: run("DELETE FROM audit_event WHERE sequence = 1"),
    "Event 3 .* the one before": rehash_event_2,
    "entries of event 3 ": lambda: Entry.objects.filter(revision=2).update(reason=""),
    "entries of event 2 ": lambda: run("DELETE FROM audit_entry WHERE revision = 1"),
    "under event 1,": lambda: add_entry_under(1),
    "under event 4,": lambda: add_entry_under(4),
    "holds '9' at a, but its entries give False": lambda: Sheet.objects.update(values={"a": "9"}),
    "holds '1' at a": lambda: Sheet.objects.update(values={"a": "1", "b": ["2", None]}, revision=1),
    "at revision 5, its entries at 2": lambda: Sheet.objects.update(revision=5),
    "holds '1' at x, but its entries give None": lambda: Sheet.objects.create(values={"x": "1"}),
}


@pytest.mark.parametrize("named", FORGERIES)
def test_the_first_break_is_named(sheet, named):
    with unguarded():
        FORGERIES[named]()
        connection.check_constraints()
    with pytest.raises(CommandError, match=named):
        verify_audit()


def test_a_changed_or_lost_file_is_a_break(sheet, monkeypatch):
    name = default_storage.save("audit-test/abc", ContentFile(b"abc"))
    monkeypatch.setattr(verifying, "stored_files", Hook([lambda: [(name, ABC)]]))
    assert "1 files" in verify_audit()
    default_storage.delete(name)
    with pytest.raises(CommandError, match=f"{name} is missing"):
        verify_audit()
    default_storage.save(name, ContentFile(b"abd"))
    with pytest.raises(CommandError, match=f"{name} does not match"):
        verify_audit()


def test_writers_at_once_keep_one_chain_that_can_be_checked_meanwhile(transactional_db):
    actor, sheet = people.inspector(), Sheet.objects.create()

    def write(name):
        for i in range(10):
            entries.write(Sheet.objects.get(), {f"{name}.{i}": "1"}, actor)
        connection.close()

    writers = [threading.Thread(target=write, args=[name]) for name in "abcd"]
    for writer in writers:
        writer.start()
    while any(writer.is_alive() for writer in writers):
        verifying.verify()
    sheet.refresh_from_db()
    assert (len(sheet.values), sheet.revision, verifying.verify()["entries"]) == (40, 40, 40)
