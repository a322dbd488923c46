// The part of ContentEditor that puts a value into the view that suits it, and finds text there.
#include "engine/base/off_thread.h"
#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "ui/values/content_editor.h"
#include "ui/values/value_actions.h"
#include "ui/values/value_tree.h"

#include <QAction>
#include <QBoxLayout>
#include <QImage>
#include <QPlainTextEdit>
#include <QStackedWidget>

#include <bit>

namespace keyscope::ui {
namespace {

ByteStyle styleOf(Format format, bool isStructured) {
    if (format == Format::Hex)
        return ByteStyle::Hex;
    if (format == Format::Bitmap)
        return ByteStyle::Bits;
    return isStructured ? ByteStyle::Structured : ByteStyle::Text;
}

QString describeSize(const Decoded& decoded) {
    QString stored = formatSize(decoded.stored.size());
    if (decoded.format == Format::Vector && decoded.tree)
        return ContentEditor::tr("%1 dimensions · %2")
            .arg(formatCount(std::ssize(decoded.tree->items)), stored);
    if (decoded.format == Format::Bitmap) {
        qint64 set = 0;
        for (const char byte : decoded.expanded)
            set += std::popcount(static_cast<uchar>(byte));
        return ContentEditor::tr("%1 of %2 bits set")
            .arg(formatCount(set), formatCount(8 * decoded.expanded.size()));
    }
    if (!decoded.layers.empty() && !decoded.expanded.isEmpty())
        return ContentEditor::tr("%1, expanded %2").arg(stored, formatSize(decoded.expanded.size()));
    return stored;
}

} // namespace

void ContentEditor::showPage(QWidget* page) {
    const bool hadFocus = m_pages->isAncestorOf(window()->focusWidget());
    m_pages->setCurrentWidget(page);
    if (hadFocus)
        page->setFocus();
    if (m_find)
        m_find->searchAgain();
}

void ContentEditor::focusContent() {
    m_pages->currentWidget()->setFocus();
}

bool ContentEditor::showsTree() const {
    return m_actions && m_actions->showTree->isChecked() && m_decoded->tree &&
           m_decoded->tree->kind != codecs::Node::Kind::Scalar && !m_decoded->tree->items.empty();
}

void ContentEditor::presentRemark() {
    const Decoded& decoded = *m_decoded;
    const auto editDecoders = [this] { m_actions->decoders->trigger(); };
    if (decoded.ruleFailure && m_actions)
        m_remark->showState(Banner::Kind::Warning,
                            tr("Your decoder has failed. %1").arg(decoded.ruleFailure->message), tr("Edit…"),
                            editDecoders);
    else if (!decoded.remark.isEmpty())
        m_remark->showState(Banner::Kind::Warning, decoded.remark);
    else if (decoded.format == Format::Protobuf && !decoded.failure && !m_choice->reading().rule && m_actions)
        m_remark->showState(Banner::Kind::Info, tr("Without a schema, fields have only numbers."),
                            tr("Choose a Schema…"), editDecoders);
    else
        m_remark->clear();
}

void ContentEditor::present(const Result<QImage>& image, TextEditor::Place place) {
    const Decoded& decoded = *m_decoded;
    m_settling = false;
    m_choice->showFormat(decoded.format, decoded.encoding);
    m_choice->showLayers(decoded);
    presentRemark();
    QString summary = describeSize(decoded);
    const ByteStyle style = styleOf(decoded.format, decoded.tree != nullptr);
    if (decoded.failure || !image) {
        const bool takesDecoder =
            m_actions && (decoded.format == Format::Command || decoded.format == Format::Protobuf);
        m_message->setMessage("warning", tr("It cannot be read this way"),
                              joinSentences({(decoded.failure ? *decoded.failure : image.error()).message,
                                             tr("Choose another view above.")}),
                              takesDecoder ? QList{m_actions->decoders} : QList<QAction*>());
        showPage(m_message);
    } else if (decoded.format == Format::Image) {
        summary = tr("%1 × %2 · %3").arg(image->width()).arg(image->height()).arg(summary);
        m_image->setImage(*image);
        showPage(m_image);
    } else if (showsTree()) {
        if (!m_tree)
            m_pages->addWidget(m_tree = new ValueTree(m_name));
        m_tree->setTree(decoded.tree);
        showPage(m_tree);
    } else if (style != ByteStyle::Hex && style != ByteStyle::Bits &&
               TextEditor::canHold(view(decoded.text))) {
        m_text->setPlaceholderText(tr("Empty"));
        m_text->setBytes(decoded.text,
                         decoded.tree ? TextEditor::Content::Structured : TextEditor::Content::Plain, place);
        showPage(m_text);
    } else {
        m_viewer->showBytes(decoded.text, style);
        showPage(m_viewer);
    }
    const bool looksEditable =
        !decoded.isEditable && decoded.format != Format::Image && decoded.format != Format::Bitmap;
    m_summary->setText(looksEditable ? tr("%1 · read-only").arg(summary) : summary);
    updateBar();
}

void ContentEditor::presentPaged() {
    ++*m_request;
    m_decoded.reset();
    m_settling = false;
    const Reading& reading = m_choice->reading();
    const ByteView start = view(m_paged->first.piece.bytes);
    const Format shown = reading.format.value_or(plainFormat(start));
    m_choice->showFormat(shown, reading.encoding);
    if (const auto layer = markedLayer(start); shown == Format::Hex && (imageKind(start) || layer))
        m_remark->showState(Banner::Kind::Info,
                            tr("It looks like %1, and can be decoded only when it is loaded whole.")
                                .arg(layer ? layerName(*layer) : imageKind(start)));
    else if (reading.rule)
        m_remark->showState(Banner::Kind::Info, tr("Your decoder runs only when the value is loaded whole."));
    m_summary->setText(formatSize(m_paged->first.length));
    if ((shown == Format::Text && reading.encoding.isEmpty()) || shown == Format::Hex ||
        shown == Format::Bitmap) {
        m_viewer->showPaged(m_paged->first, m_paged->fetch, styleOf(shown, false));
        // A search reads all of the string, so it is not repeated for each change.
        if (m_pages->currentWidget() != m_viewer)
            showPage(m_viewer);
    } else {
        m_message->setMessage(
            "box", tr("This view needs the whole value"),
            tr("Text, Hex and Bitmap read it as you scroll. Load it whole, or save it to a file."));
        showPage(m_message);
    }
    updateBar();
}

void ContentEditor::startSearch() {
    if (m_tree && m_pages->currentWidget() == m_tree)
        m_actions->showTree->trigger();
    if (!m_find) {
        m_find = new FindBar(m_name + "Find", std::bind_front(&ContentEditor::search, this));
        static_cast<QBoxLayout*>(layout())->insertWidget(layout()->indexOf(m_pages) + 1, m_find);
        connect(m_find, &FindBar::closed, this, &ContentEditor::focusContent);
        connect(m_text, &QPlainTextEdit::textChanged, m_find, &FindBar::searchAgain);
        connect(m_find, &FindBar::found, this,
                [this](const FindBar::Matches& matches, const Bytes& text, qint64 current) {
                    if (m_pages->currentWidget() == m_text)
                        m_text->showMatches(*matches, text, current);
                    else
                        m_viewer->showMatches(matches, text.size(), current);
                });
    }
    m_find->open();
}

Running<TextMatches> ContentEditor::search(const Bytes& text) {
    if (m_pages->currentWidget() == m_text)
        return {std::make_shared<Job>(),
                inBackground([matches = m_text->find(text)] { return Result(matches); })};
    if (m_paged && m_pagedSearch)
        return m_pagedSearch(text);
    const auto searchWhole = [decoded = m_decoded, text]() -> Result<TextMatches> {
        if (!decoded)
            return Error{ErrorKind::Unsupported, tr("It is not loaded.")};
        TextMatches matches;
        matches.addFrom(view(decoded->text), view(text));
        return matches;
    };
    return {std::make_shared<Job>(), inBackground(searchWhole)};
}

} // namespace keyscope::ui
