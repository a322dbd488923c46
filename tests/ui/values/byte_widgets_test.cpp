#include "engine/features/browse/values/values.h"
#include "tests/support/testing.h"
#include "ui/values/byte_rows.h"
#include "ui/values/content_editor.h"

#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QPlainTextEdit>
#include <QRandomGenerator>
#include <QTextCursor>

namespace keyscope::test {

/// The widgets that turn bytes into text and back, on seeded random input.
class ByteWidgetsTest : public QObject {
    Q_OBJECT

    QRandomGenerator m_random{11};

    /// Any character or byte, and often one of those that text widgets treat specially.
    Bytes awkwardBytes(int pieces) {
        const QList<Bytes> special{"\r",           "\n",           " ",
                                   "\\",           "x41",          "\xc2\xa0",
                                   "\xc2\xad",     "\xe2\x80\xa8", "\xe2\x80\xa9",
                                   "\xe2\x80\x8d", "\xef\xbb\xbf", "\xef\xbf\xbc",
                                   "\xef\xb7\x90", "\xef\xb8\x8f", "😀"};
        Bytes bytes;
        while (pieces-- > 0) {
            // Latin, punctuation and the specials: other scripts would only test the search for a font.
            const char32_t code = QList{0, 0x2000, 0xFD00}[m_random.bounded(3)] + m_random.bounded(0x300);
            const int kind = m_random.bounded(4);
            bytes += kind == 0   ? Bytes(1, static_cast<char>(m_random.bounded(256)))
                     : kind == 1 ? QString::fromUcs4(&code, 1).toUtf8()
                                 : special[m_random.bounded(special.size())];
        }
        return bytes;
    }

private slots:
    void theEditorGivesBackEveryByte() {
        ui::TextEditor editor("editor");
        for (int round = 0; round < 200; ++round) {
            const Bytes bytes = awkwardBytes(round % 40);
            editor.setBytes(bytes + '.', round % 2 == 0 ? ui::TextEditor::Content::Structured
                                                        : ui::TextEditor::Content::Plain);
            editor.moveCursor(QTextCursor::End);
            QTest::keyClicks(&editor, "!");
            QCOMPARE(editor.bytes().toHex(), Bytes(bytes + ".!").toHex());
        }
    }

    void anyTextIsPastedReopenedAndCopiedAsItIs() {
        ui::TextEditor editor("editor");
        ui::BytesEdit line("line");
        for (int round = 0; round < 400; ++round) {
            const QString text = toText(view(awkwardBytes(1 + round % 30)));
            QApplication::clipboard()->setText(text);
            editor.setBytes("earlier");
            editor.selectAll();
            editor.paste();
            QVERIFY(!editor.escapesAction()->isChecked());
            QCOMPARE(editor.bytes().toHex(), text.toUtf8().toHex());
            line.setBytes({});
            line.paste();
            QCOMPARE(line.bytes().toHex(), text.toUtf8().toHex());

            editor.setBytes(editor.bytes());
            QCOMPARE(editor.escapesAction()->isChecked(), !isPlainText(view(text.toUtf8())));
            editor.selectAll();
            editor.copy();
            QCOMPARE(QApplication::clipboard()->text(), text);
        }
    }

    void escapesAreSwitchedWithoutChangingTheValue() {
        ui::TextEditor editor("editor");
        editor.setBytes("C:\\x64\r\n");
        editor.escapesAction()->trigger();
        QVERIFY(editor.toPlainText() == "C:\\x5cx64\\x0d\n" && !editor.document()->isModified());
        QTest::keyClicks(&editor, "\\xff");
        editor.escapesAction()->trigger(); // refused: that byte is no text
        QVERIFY(editor.escapesAction()->isChecked() && editor.bytes() == "C:\\x64\r\n\xff");

        ui::BytesEdit name("name", {}, "C:\\x64");
        QVERIFY(name.text() == "C:\\x64" && !name.hasEscapes());
        name.findChild<QAction*>("escapes")->trigger();
        QCOMPARE(name.bytes(), "C:\\x64");
    }

    void linesThatEndWithCrlfGoOnDoingSo() {
        ui::TextEditor editor("editor");
        editor.setBytes("a\r\nb");
        editor.moveCursor(QTextCursor::EndOfLine);
        QTest::keyClicks(&editor, "1");
        QTest::keyClick(&editor, Qt::Key_Return);
        QTest::keyClicks(&editor, "2");
        QCOMPARE(editor.bytes(), "a1\r\n2\r\nb");
    }

    void aPasteThatWouldFreezeTheEditorIsRefused() {
        ui::TextEditor editor("editor");
        QString reason;
        connect(&editor, &ui::TextEditor::refused, this, [&reason](const QString& given) { reason = given; });
        QApplication::clipboard()->setText(QString(1 << 20, 'x'));
        editor.paste();
        QVERIFY(editor.bytes().isEmpty());
        CONTAINS(reason, "Replace from File");
    }

    void theRowsOfAllPagesHoldEachByteOnce() {
        const Bytes bytes = awkwardBytes(40'000).replace('\t', ' ').replace('\\', '/');
        qint64 position = 0;
        for (qint64 offset = 0; offset < bytes.size(); offset += pageBytes) {
            const Bytes page = bytes.mid(offset, pageBytes + pageOverlap);
            for (const ui::ByteRow& row : ui::wrapPage(view(page), offset, ui::ByteStyle::Text, 37)) {
                position += row.offset == position + 1 && bytes[position] == '\n' ? 1 : 0;
                QCOMPARE(row.offset, position);
                const Bytes shown = unescapeText(row.text);
                QCOMPARE(shown, bytes.mid(position, shown.size()));
                position += shown.size();
            }
        }
        QVERIFY(bytes.mid(position).isEmpty() || bytes.mid(position) == "\n");
    }

    void aLongLineNeverReachesTheTextEditorAndIsEditedInParts() {
        const Bytes json = "{\"n\":1.10,\"long\":\"" + Bytes(12 << 20, 'x') + "\"}";
        ui::ContentEditor content("value");
        content.setEditable(true);
        content.show();
        content.showBytes(json);
        auto* text = content.findChild<ui::TextEditor*>();
        EVENTUALLY(content.findChild<ui::ByteViewer*>()->isVisible());
        QVERIFY(text->bytes().isEmpty());

        content.findChild<QToolButton*>("valueEditPart")->click();
        QVERIFY(text->bytes().size() <= pageBytes && text->QPlainTextEdit::find("1.10"));
        QTest::keyClicks(text, "2.50");
        QVERIFY(must(await(content.edited())) == Bytes(json).replace("1.10", "2.50"));
    }
};

KEYSCOPE_TEST(ByteWidgetsTest)

} // namespace keyscope::test

#include "byte_widgets_test.moc"
