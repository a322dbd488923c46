#!/usr/bin/env python3
"""Keeps translations/keyscope_*.ts in step with the source.

    translations.py update [LANGUAGE]   add new texts and drop old ones; with LANGUAGE, start that one too
    translations.py check               fail on a text that is missing, or whose placeholders differ

Each English text is translated once, so all of them are in one context.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
LUPDATE = "/usr/lib/qt6/bin/lupdate"
PLACEHOLDER = re.compile(r"%\d+|\{key\}|\{n\}")


class Source(NamedTuple):
    text: str
    # Tells two meanings of one text apart.
    comment: str
    has_plural: bool


def source_of(message: ElementTree.Element) -> Source:
    return Source(message.findtext("source", ""), message.findtext("comment", ""), message.get("numerus") == "yes")


def forms_of(message: ElementTree.Element) -> list[str]:
    """The translation, or its plural forms. Empty while it is unfinished."""
    translation = message.find("translation")
    if translation is None or translation.get("type") is not None:
        return []
    return [form.text or "" for form in translation.findall("numerusform") or [translation]]


def extract() -> list[Source]:
    lupdate = LUPDATE if Path(LUPDATE).exists() else "lupdate"
    with tempfile.TemporaryDirectory() as folder:
        found = Path(folder, "found.ts")
        command = [lupdate, "-silent", "-I", ".", "engine", "ui", "app", "-ts", str(found)]
        # Its warnings are about contexts, which do not count here.
        subprocess.run(command, cwd=ROOT, check=True, capture_output=True)
        return sorted({source_of(message) for message in ElementTree.parse(found).iter("message")})


def read(path: Path) -> dict[Source, list[str]]:
    return {source_of(message): forms_of(message) for message in ElementTree.parse(path).iter("message")}


def write(path: Path, texts: dict[Source, list[str]]) -> None:
    root = ElementTree.Element("TS", version="2.1", language=path.stem.removeprefix("keyscope_"))
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = "keyscope"
    for source, forms in texts.items():
        message = ElementTree.SubElement(context, "message", {"numerus": "yes"} if source.has_plural else {})
        ElementTree.SubElement(message, "source").text = source.text
        if source.comment:
            ElementTree.SubElement(message, "comment").text = source.comment
        translation = ElementTree.SubElement(message, "translation", {} if forms else {"type": "unfinished"})
        for form in forms:
            (ElementTree.SubElement(translation, "numerusform") if source.has_plural else translation).text = form
    ElementTree.indent(root, space="")
    body = ElementTree.tostring(root, encoding="unicode")
    path.write_text(f'<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n{body}\n', encoding="utf-8")


def faults(sources: list[Source], texts: dict[Source, list[str]]) -> list[str]:
    found = [f"no longer used: {source.text}" for source in texts.keys() - set(sources)]
    for source in sources:
        forms = texts.get(source, [])
        if not forms or not all(forms):
            found.append(f"missing: {source.text}")
        elif any(set(PLACEHOLDER.findall(form)) != set(PLACEHOLDER.findall(source.text)) for form in forms):
            found.append(f"placeholders differ: {source.text}")
    return found


def main(arguments: list[str]) -> int:
    paths = set((ROOT / "translations").glob("keyscope_*.ts"))
    if arguments == ["check"]:
        sources = extract()
        found = [f"{path.name}: {fault}" for path in sorted(paths) for fault in faults(sources, read(path))]
        print("\n".join([*found, "Run ./run translations, and translate what is unfinished."] if found else []))
        return 1 if found else 0
    if arguments[:1] == ["update"] and len(arguments) <= 2:
        sources = extract()
        for path in paths | {ROOT / "translations" / f"keyscope_{language}.ts" for language in arguments[1:]}:
            known = read(path) if path.exists() else {}
            write(path, {source: known.get(source, []) for source in sources})
        return 0
    print(__doc__, file=sys.stderr)
    return 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
