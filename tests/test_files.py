"""A file gives the same text however it was saved."""

import pytest

from app.files import decode
from core import GrammarError

TEXT = "Größe → Größe + 項 | ε\n項 → x\n"


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode(encoding, ending):
    assert decode(TEXT.replace("\n", ending).encode(encoding)) == (TEXT, "")


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp1252", "Größe -> Größe + Zähler | é"),
        ("cp1252", "E –> E “+” T | T’"),
        ("cp1252", "expressão -> número | condição"),
        ("cp1250", "wyrażenie -> wyrażenie + składnik | łańcuch"),
        ("cp1250", "příkaz -> číslo | řetězec"),
        ("cp1251", "Выражение -> Выражение + Терм | число"),
        ("cp1251", "список -> список , элемент | имя"),
        ("cp1253", "S -> a S | ε"),
        ("cp1253", "Έκφραση -> Έκφραση + όρος | αριθμός"),
        ("cp1254", "işlem -> işlem + sayı | değer"),
        ("cp1255", "ביטוי -> ביטוי + גורם | מספר"),
        ("cp1256", "تعبير -> تعبير + عدد | جملة"),
        ("cp932", "式 → 式 + 項 | リスト"),
        ("gbk", "表达式 → 表达式 + 项 | ε"),
        ("cp949", "수식 → 수식 + 항목 | 숫자"),
    ],
)
def test_windows_code_pages(encoding, text):
    decoded = decode(text.encode(encoding))
    assert decoded.text == text
    assert "not UTF-8" in decoded.remark


@pytest.mark.parametrize(
    "data", [b"%PDF-1.7\n\xe2\xe3", b"PK\x03\x04abc", bytes(range(256)), b"\xef\xbb\xbfS -> \xff"]
)
def test_what_is_no_text_is_refused(data):
    with pytest.raises(GrammarError):
        decode(data)
