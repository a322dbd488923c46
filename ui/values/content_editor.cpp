#include "ui/values/content_editor.h"

#include "engine/base/off_thread.h"
#include "engine/base/units.h"
#include "engine/base/when_done.h"
#include "engine/features/browse/values/values.h"
#include "ui/widgets/layout.h"

#include <QAction>

namespace keyscope::ui {

ContentEditor::ContentEditor(const Bytes& name)
    : m_format(makeComboBox(Bytes(name + "Format").constData())),
      m_compression(makeComboBox(Bytes(name + "Compression").constData())),
      m_summary(new ElidedLabel("small", Bytes(name + "Summary").constData(), Qt::ElideRight)),
      m_remark(new Banner(Bytes(name + "Remark").constData())),
      m_text(new TextEditor(Bytes(name + "Text").constData())),
      m_viewer(new ByteViewer(Bytes(name + "Viewer").constData())),
      m_message(new EmptyState(Bytes(name + "Problem").constData())) {
    for (int format = 0; format < knownFormats; ++format)
        m_format->addItem(formatName(static_cast<Format>(format)));
    for (int compression = 0; compression < knownCompressions; ++compression)
        m_compression->addItem(compressionName(static_cast<Compression>(compression)));
    m_format->setAccessibleName(tr("View"));
    m_compression->setAccessibleName(tr("Compression"));
    m_compression->setToolTip(
        tr("How the stored bytes are compressed. Saving compresses them in the same way."));
    m_summary->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    m_image->setObjectName(name + "Image");
    m_editPartButton->setObjectName(name + "EditPart");
    for (QWidget* page : std::initializer_list<QWidget*>{m_text, m_viewer, m_image, m_message})
        m_pages->addWidget(page);
    m_bar = row({m_format, m_compression, Grow{m_summary}, m_editPartButton}, space::tiny,
                {space::small, 0, 12, 0});
    QFrame* bar = panel(m_bar, "bar");
    bar->setFixedHeight(36);
    setLayout(column({bar, m_remark, Grow{m_pages}}, 0));

    connect(m_format, &QComboBox::activated, this, [this] {
        m_reading.format = format();
        chooseReading();
    });
    connect(m_compression, &QComboBox::activated, this, [this](int index) {
        m_reading = {static_cast<Compression>(index)};
        chooseReading();
    });
    connect(m_editPart, &QAction::triggered, this, [this] { m_part ? endEdit() : openPart(); });
    connect(m_text, &QPlainTextEdit::modificationChanged, this, [this](bool modified) {
        // Typing that is undone no longer holds back what the server has meanwhile.
        if (!modified && !m_settling && !m_part && m_latest && m_decoded && *m_latest != m_decoded->stored)
            decodeLatest();
        updateBar();
    });
    connect(m_text, &TextEditor::pasteRefused, this,
            [this](const QString& reason) { m_remark->showMessage(Banner::Kind::Warning, reason); });
    connect(m_viewer, &ByteViewer::failed, m_remark, &Banner::showError);
    clear();
}

void ContentEditor::clear() {
    ++m_request;
    m_reading = {};
    m_latest.reset();
    m_decoded.reset();
    m_paged.reset();
    m_part.reset();
    m_remark->clear();
    m_summary->clear();
    m_text->setPlaceholderText({});
    m_text->setBytes({});
    m_viewer->showBytes({}, ByteStyle::Text);
    m_pages->setCurrentWidget(m_text);
    updateBar();
}

void ContentEditor::addToBar(QWidget* widget, bool atStart) {
    m_bar->insertWidget(atStart ? 0 : -1, widget);
}

void ContentEditor::restrictToJson() {
    m_reading = {Compression::None, Format::Json};
    m_onlyJson = true;
    updateBar();
    while (m_format->count() > int(Format::Json) + 1)
        m_format->removeItem(m_format->count() - 1);
}

void ContentEditor::showMessage(const QString& iconName, const QString& title, const QString& text,
                                const QList<QAction*>& actions) {
    if (isModified())
        return;
    const Reading chosen = m_reading;
    clear();
    m_reading = chosen;
    m_message->setMessage(iconName, title, text, actions);
    m_pages->setCurrentWidget(m_message);
}

void ContentEditor::showBytes(const Bytes& stored) {
    if (std::exchange(m_latest, stored) == stored)
        return;
    if (isModified())
        emit outdated();
    else if (!m_part)
        decodeLatest();
}

void ContentEditor::showPaged(const ValuePage& first, ByteViewer::Fetch fetch) {
    m_latest.reset();
    m_paged = {first, std::move(fetch)};
    if (!isModified() && !m_part)
        presentPaged();
}

void ContentEditor::chooseReading() {
    m_part.reset();
    m_viewer->scrollTo(0);
    m_latest ? decodeLatest() : presentPaged();
}

void ContentEditor::decodeLatest() {
    const auto work = [stored = *m_latest, reading = m_reading] {
        auto decoded = std::make_shared<const Decoded>(decode(stored, reading));
        const bool pictured = decoded->format == Format::Image && !decoded->failure;
        return std::pair(decoded, pictured ? readImage(decoded->expanded) : QImage());
    };
    if (!m_decoded)
        m_summary->setText(tr("Decoding…"));
    whenDone(inBackground(work), this, [this, request = ++m_request](const auto& result) {
        if (request != m_request || m_part)
            return;
        if (isModified()) // typing began meanwhile
            return emit outdated();
        const bool sameView = m_decoded && m_decoded->format == result.first->format;
        m_decoded = result.first;
        m_paged.reset();
        present(result.second, sameView);
    });
}

void ContentEditor::present(const Result<QImage>& image, bool keepPlace) {
    const Decoded& decoded = *m_decoded;
    m_settling = false;
    m_format->setCurrentIndex(int(decoded.format));
    m_compression->setCurrentIndex(int(decoded.compression));
    QString summary = formatSize(decoded.stored.size());
    if (decoded.compression != Compression::None && !decoded.expanded.isEmpty())
        summary = tr("%1, expanded %2").arg(summary, formatSize(decoded.expanded.size()));
    decoded.remark.isEmpty() ? m_remark->clear() : m_remark->showState(Banner::Kind::Warning, decoded.remark);

    if (decoded.failure || !image) {
        m_message->setMessage("warning", tr("It cannot be read this way"),
                              (decoded.failure ? *decoded.failure : image.error()).message + ' ' +
                                  tr("Choose another view above."));
        m_pages->setCurrentWidget(m_message);
    } else if (decoded.format == Format::Image) {
        summary = tr("%1 × %2 · %3").arg(image->width()).arg(image->height()).arg(summary);
        m_image->setImage(*image);
        m_pages->setCurrentWidget(m_image);
    } else if (decoded.format != Format::Hex && TextEditor::canHold(view(decoded.text))) {
        m_text->setPlaceholderText(tr("Empty"));
        m_text->setBytes(decoded.text, isStructured(decoded.format), keepPlace);
        m_pages->setCurrentWidget(m_text);
    } else {
        m_viewer->showBytes(decoded.text, decoded.format == Format::Hex  ? ByteStyle::Hex
                                          : isStructured(decoded.format) ? ByteStyle::Structured
                                                                         : ByteStyle::Text);
        m_pages->setCurrentWidget(m_viewer);
    }
    m_summary->setText(isEditable(decoded.format) || decoded.format == Format::Image
                           ? summary
                           : tr("%1 · read-only").arg(summary));
    updateBar();
}

void ContentEditor::presentPaged() {
    ++m_request;
    m_decoded.reset();
    m_settling = false;
    const Format shown = m_reading.format.value_or(plainFormat(view(m_paged->first.piece.bytes)));
    m_format->setCurrentIndex(int(shown));
    const ByteView start = view(m_paged->first.piece.bytes);
    if (shown == Format::Hex && (imageKind(start) || markedCompression(start) != Compression::None))
        m_remark->showState(
            Banner::Kind::Info,
            tr("It starts as %1 does, and can be decoded only when it is loaded whole.")
                .arg(imageKind(start) ? imageKind(start) : compressionName(markedCompression(start))));
    m_summary->setText(formatSize(m_paged->first.length));
    if (shown == Format::Text || shown == Format::Hex) {
        m_viewer->showPaged(m_paged->first, m_paged->fetch,
                            shown == Format::Hex ? ByteStyle::Hex : ByteStyle::Text);
        m_pages->setCurrentWidget(m_viewer);
    } else {
        m_message->setMessage("box", tr("This view needs the whole value"),
                              tr("Text and Hex read it as you scroll. Load it whole, or save it to a file."));
        m_pages->setCurrentWidget(m_message);
    }
    updateBar();
}

void ContentEditor::openPart() {
    const auto [offset, bytes] = m_viewer->partAtTop();
    const bool whole = m_decoded && m_decoded->text.size() <= bytes.size() + offset &&
                       m_decoded->text.size() <= TextEditor::longestLine;
    if (bytes.isEmpty() && !whole)
        return;
    m_part = whole ? Part{0, m_decoded->text} : Part{offset, bytes};
    m_text->setBytes(format() == Format::Hex ? toHexText(view(m_part->bytes)) : m_part->bytes,
                     isStructured(format()));
    m_pages->setCurrentWidget(m_text);
    m_text->setFocus();
    if (!whole)
        m_remark->showMessage(
            Banner::Kind::Info,
            m_decoded || !takesEdits()
                ? tr("This is a part of the value. The rest stays as it is.")
                : tr("Bytes %1 to %2. They are saved in place, so their number must stay the same.")
                      .arg(formatCount(offset), formatCount(offset + bytes.size() - 1)));
    updateBar();
}

std::optional<qint64> ContentEditor::originalOffset() const {
    return !m_decoded && m_part ? std::optional(m_part->offset) : std::nullopt;
}

QFuture<Result<Bytes>> ContentEditor::edited() const {
    return inBackground([typed = m_text->bytes(), hex = format() == Format::Hex, decoded = m_decoded,
                         part = m_part] {
        Result<Bytes> text = hex ? fromHexText(view(typed)) : typed;
        if (!text || !decoded)
            return text;
        return encode(*decoded,
                      part ? Bytes(decoded->text).replace(part->offset, part->bytes.size(), *text) : *text);
    });
}

void ContentEditor::endEdit(const std::optional<Bytes>& stored) {
    m_part.reset();
    m_remark->clear();
    m_settling = true;
    m_text->document()->setModified(false);
    if (stored && m_decoded)
        m_latest = stored;
    if (m_latest || m_paged)
        m_latest ? decodeLatest() : presentPaged();
    updateBar();
}

void ContentEditor::setEditable(bool editable) {
    if (std::exchange(m_editable, editable) != editable)
        updateBar();
}

bool ContentEditor::takesEdits() const {
    return m_editable && isEditable(format()) && (m_decoded ? !m_decoded->failure : m_paged.has_value());
}

void ContentEditor::updateBar() {
    m_text->setReadOnly(!takesEdits() || m_settling);
    if (m_text->isReadOnly())
        m_text->setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    m_format->setEnabled((m_decoded || m_paged) && !isModified());
    m_compression->setVisible(!m_onlyJson && !m_paged);
    m_compression->setEnabled(m_decoded && !isModified());
    setRole(m_format, "quiet");
    setRole(m_compression, m_compression->currentIndex() > 0 ? "active" : "quiet");
    const bool small = m_decoded && m_decoded->text.size() <= pageBytes;
    m_editPart->setText(m_part          ? tr("Close")
                        : !takesEdits() ? tr("Select Text")
                        : small         ? tr("Edit")
                                        : tr("Edit This Part"));
    m_editPartButton->setVisible(m_part ? !isModified() : m_pages->currentWidget() == m_viewer);
    emit stateChanged();
}

} // namespace keyscope::ui
