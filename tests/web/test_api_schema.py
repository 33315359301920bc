"""`/openapi.json` describes every answer of the API, and the real answers agree with it."""

import pytest

from app.model.export_options import Format

SUMS = "E → E + n | n"
AMBIGUOUS = "E → E + E | n"
NEEDS_BORROWING = "S → A C c | B C d\nA → a\nB → a\nC → C b | b"
PYTHON_TYPES = {
    "object": dict,
    "array": list,
    "string": str,
    "integer": int,
    "boolean": bool,
    "null": type(None),
}


@pytest.fixture(scope="module")
def openapi(client):
    return client.get("/openapi.json").json()


def resolved(openapi, schema):
    """Return the schema itself, or the one to which it refers."""
    if "$ref" in schema:
        return openapi["components"]["schemas"][schema["$ref"].rpartition("/")[2]]
    return schema


def answer_schema(openapi, route, status=200):
    responses = openapi["paths"][f"/api/{route}"]["post"]["responses"]
    return responses[str(status)]["content"]["application/json"]["schema"]


def fits(openapi, schema, value):
    """Validate a value. This is stricter than JSON Schema, because every field has to be described."""
    schema = resolved(openapi, schema)
    if "anyOf" in schema:
        return any(fits(openapi, alternative, value) for alternative in schema["anyOf"])
    if type(value) is not PYTHON_TYPES[schema["type"]]:
        return False
    if "enum" in schema:
        return value in schema["enum"]
    if isinstance(value, list):
        return all(fits(openapi, schema["items"], member) for member in value)
    if "properties" in schema:
        fields = schema["properties"]
        if not set(schema["required"]) <= set(value) <= set(fields):
            return False
        return all(fits(openapi, fields[name], member) for name, member in value.items())
    if isinstance(value, dict):
        return all(fits(openapi, schema["additionalProperties"], member) for member in value.values())
    return True


def check_is_typed(openapi, schema):
    """Check that a schema gives a type to every part of a value, and a description to every field."""
    schema = resolved(openapi, schema)
    if "anyOf" in schema:
        parts = schema["anyOf"]
    elif "properties" in schema:
        parts = schema["properties"].values()
        assert all(field.get("description") for field in parts), schema["title"]
    elif schema["type"] == "object":
        parts = [schema["additionalProperties"]]
    elif schema["type"] == "array":
        parts = [schema["items"]]
    else:
        parts = []
    for part in parts:
        check_is_typed(openapi, part)


def test_no_answer_is_untyped(openapi):
    assert {"/healthz", "/api/table", "/api/export"} < set(openapi["paths"])
    for operations in openapi["paths"].values():
        (operation,) = operations.values()
        for response in operation["responses"].values():
            assert response["content"]
            for content in response["content"].values():
                check_is_typed(openapi, content["schema"])


def test_every_field_of_a_document_is_described(openapi):
    check_is_typed(openapi, openapi["components"]["schemas"]["Document"])


def test_an_export_has_a_media_type_for_each_format(client, openapi):
    media_types = openapi["paths"]["/api/export"]["post"]["responses"]["200"]["content"]
    response = client.post("/api/export", json={"grammar": SUMS, "what": "table", "format": "csv"})
    assert response.headers["content-type"] in media_types
    assert len(media_types) == len(Format)


@pytest.mark.parametrize(
    ("route", "body", "status", "part_of_answer"),
    [
        ("grammar", {"grammar": "S → aSb | e", "end": "a"}, 200, '"label":"Keep `$`"'),
        ("summary", {"grammar": AMBIGUOUS}, 200, '"deterministic":false'),
        ("table", {"grammar": AMBIGUOUS}, 200, '["s3","r1"]'),
        ("table", {"grammar": SUMS, "method": "lr2"}, 200, '"+ n"'),
        ("table", {"grammar": NEEDS_BORROWING, "method": "two-stack-extended"}, 200, '"borrowed":["C"]'),
        ("parse", {"grammar": SUMS, "input": "n+n"}, 200, '"conflicts_met":0'),
        ("parse", {"grammar": SUMS, "input": "n++n", "recovery": "repair"}, 200, '"inserts":null'),
        ("parse", {"grammar": AMBIGUOUS, "input": "n+n+n", "parser": "glr"}, 200, '"tree_count":2'),
        ("parse", {"grammar": "S → S | a", "input": "a", "parser": "glr"}, 200, '"tree_count":null'),
        ("parse", {"grammar": SUMS, "input": "n @", "parser": "glr"}, 200, '"found":"@"'),
        ("conflicts", {"grammar": AMBIGUOUS}, 200, '"derivations"'),
        ("conflicts", {"grammar": "E → 1 E | 1", "method": "lr0"}, 200, '"solved_by":"slr1"'),
        ("summary", {"grammar": 'S → "a'}, 422, '"line":1'),
        ("summary", {}, 422, "`grammar` is required"),
        ("parse", {"grammar": SUMS, "input": "n " * 20_001}, 413, '"message"'),
    ],
)
def test_a_real_answer_fits_its_schema(client, openapi, route, body, status, part_of_answer):
    response = client.post(f"/api/{route}", json=body)
    assert response.status_code == status
    assert part_of_answer in response.text
    assert fits(openapi, answer_schema(openapi, route, status), response.json())


@pytest.mark.parametrize("change", [{"states": "5"}, {"states": True}, {"undescribed": 1}])
def test_a_wrong_answer_does_not_fit(client, openapi, change):
    answer = client.post("/api/summary", json={"grammar": SUMS}).json()
    assert not fits(openapi, answer_schema(openapi, "summary"), answer | change)


def test_a_field_is_left_out_where_it_does_not_apply(client):
    def answer(route, **fields):
        return client.post(f"/api/{route}", json={"grammar": SUMS, "input": "n", **fields}).json()

    assert set(answer("table")["states"][0]["items"][0]) == {"rule", "dot", "lookahead", "kernel"}
    assert set(answer("parse")) - set(answer("parse", parser="glr")) == {"conflicts_met"}
    assert set(answer("parse", parser="glr")) - set(answer("parse")) == {"tree_count"}
