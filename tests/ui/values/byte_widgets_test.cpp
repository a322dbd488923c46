#include "engine/features/browse/values/values.h"
#include "tests/support/testing.h"
#include "ui/values/byte_rows.h"
#include "ui/values/content_editor.h"

#include <QApplication>
#include <QClipboard>
#include <QRandomGenerator>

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
            editor.setBytes(bytes, round % 2 == 0);
            editor.moveCursor(QTextCursor::End);
            QTest::keyClicks(&editor, "!");
            QCOMPARE(editor.bytes().toHex(), Bytes(bytes + '!').toHex());
        }
    }

    void aPasteThatWouldFreezeTheEditorIsRefused() {
        ui::TextEditor editor("editor");
        QString reason;
        connect(&editor, &ui::TextEditor::pasteRefused, this,
                [&reason](const QString& given) { reason = given; });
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
        QVERIFY(text->bytes().size() <= pageBytes && text->find("1.10"));
        QTest::keyClicks(text, "2.50");
        QVERIFY(must(await(content.edited())) == Bytes(json).replace("1.10", "2.50"));
    }
};

KEYSCOPE_TEST(ByteWidgetsTest)

} // namespace keyscope::test

#include "byte_widgets_test.moc"
