import json

from hypothesis import example, given, settings
from hypothesis import strategies as st

from paravent.engine.hashes import canonical

TEXTS = st.text() | st.text('é\\xuU\x7f\n"e-1,𝄞\u202f')
FIGURES = st.floats(allow_nan=False, allow_infinity=False) | st.floats(-10, 10) | st.integers()
DATA = st.recursive(
    st.none() | st.booleans() | FIGURES | TEXTS,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(TEXTS, inner, max_size=3),
    max_leaves=5,
)


@settings(max_examples=400)
@given(DATA)
@example([0.0001, 9999999999999998.0, -0.0, "é\u202f", {"é": 1, "z": 2}])
@example([0.00009])
@example([1e-7])
@example([1e16])
@example(["\\xe9"])
@example(["\ud800"])
def test_canonical_json_is_byte_for_byte_the_standard_library_s(data):
    text = json.dumps(data, sort_keys=True, separators=(",", ":"), ensure_ascii=False)
    assert canonical(data) == text.encode(errors="surrogatepass")
