"""What docs/protocol.md promises to a client of someone else's."""

import io
import subprocess
from array import array

import pytest
from ampltoolchain import _wire


def frame(columns=(), **fields):
    return b"".join(_wire.encode(fields, columns))


def converse(*frames):
    done = subprocess.run(["ampl", "--protocol=1"], input=b"".join(frames), check=False, capture_output=True, timeout=60)
    stream = io.BytesIO(done.stdout)
    assert (stream.readline(), done.stderr) == (_wire.GREETING, b"")
    messages = []
    while stream.tell() < len(done.stdout):
        messages.append(_wire.read(stream).fields)
    return done.returncode, messages[1:]


def test_requests_may_be_sent_ahead():
    status, messages = converse(frame(type="eval", text="print 1;"), frame(type="option", name="solver"), frame(type="close"))
    assert [message["type"] for message in messages] == ["output", "reply", "reply"]
    assert (status, messages[0]["text"], messages[2]["value"]) == (0, "1\n", "facet")


@pytest.mark.parametrize("fields", [{"type": "dance"}, {"type": "eval"}, {"type": "eval", "text": 3}, {"type": "put", "keys": 2}, {"type": "let"}])
def test_a_bad_request_only_fails(fields):
    status, (error, reply, after) = converse(frame(**fields), frame(type="entities"), frame(type="close"))
    assert (status, error["cause"], reply["failed"], after["entities"]) == (0, "request", True, [])


@pytest.mark.parametrize(
    "data",
    [b"\x02\0\0\0[]", b"\x01\0\0\0{", b"\xff\xff\xff\xff", frame(rows="x"), frame([_wire.WireColumn("p", array("d"), ["a"], array("i", [1]))], type="let")],
)
def test_a_malformed_frame_ends_the_session(data):
    status, (error,) = converse(data)
    assert (status, error["cause"]) == (1, "request")
    assert error["text"].startswith("The client's frames cannot be read")


@pytest.mark.parametrize("words", [["--protocol"], ["--protocol=2"], ["--protocol=1", "steel.mod"]])
def test_a_wrong_invocation_is_explained(words):
    done = subprocess.run(["ampl", *words], check=False, capture_output=True, text=True)
    assert (done.returncode, done.stdout, done.stderr.startswith("ampl: --protocol")) == (2, "", True)
