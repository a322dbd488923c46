#include "ui/values/content_editor.h"

#include "engine/base/off_thread.h"
#include "engine/base/platform.h"
#include "engine/base/units.h"
#include "engine/base/when_done.h"
#include "engine/features/browse/values/values.h"
#include "ui/values/value_actions.h"
#include "ui/widgets/layout.h"

#include <QAction>
#include <QPushButton>
#include <QThreadPool>

namespace keyscope::ui {

namespace {

QPushButton* buttonFor(QAction* action, const char* name, const char* role = nullptr) {
    QPushButton* button = makeButton(action->text(), name, role);
    button->setToolTip(action->toolTip());
    button->setEnabled(action->isEnabled());
    QObject::connect(button, &QPushButton::clicked, action, &QAction::trigger);
    QObject::connect(action, &QAction::enabledChanged, button, &QWidget::setEnabled);
    return button;
}

/// A decoder command can take seconds, which must not hold up the work of the usual pool.
QThreadPool* poolFor(const Reading& reading) {
    static auto* const forRules = new QThreadPool(qApp);
    forRules->setStackSize(threadStackSize);
    return reading.rule ? forRules : QThreadPool::globalInstance();
}

} // namespace

ContentEditor::ContentEditor(const Bytes& name)
    : m_name(name), m_choice(new ReadingChoice(name, this)),
      m_summary(new ElidedLabel("small", Bytes(name + "Summary").constData(), Qt::ElideRight)),
      m_remark(new Banner(Bytes(name + "Remark").constData())),
      m_text(new TextEditor(Bytes(name + "Text").constData())),
      m_viewer(new ByteViewer(Bytes(name + "Viewer").constData())),
      m_message(new EmptyState(Bytes(name + "Problem").constData())) {
    m_escapesButton = makeToolButton(m_text->escapesAction());
    m_escapesButton->setObjectName(name + "Escapes");
    m_summary->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    m_image->setObjectName(name + "Image");
    m_editPartButton->setObjectName(name + "EditPart");
    for (QWidget* page : std::initializer_list<QWidget*>{m_text, m_viewer, m_image, m_message})
        m_pages->addWidget(page);
    m_bar =
        row({m_choice->formatBox(), m_choice->layerBox(), Grow{m_summary}, m_escapesButton, m_editPartButton},
            space::tiny, {space::small, 0, 12, 0});
    QFrame* bar = panel(m_bar, "bar");
    bar->setFixedHeight(36);
    setLayout(column({bar, m_remark, Grow{m_pages}}, 0));

    connect(m_choice, &ReadingChoice::chosen, this, &ContentEditor::chooseReading);
    connect(m_text, &TextEditor::pastedWhole, this, &ContentEditor::checkPastedJson);
    connect(m_editPart, &QAction::triggered, this, [this] { m_part ? endEdit() : openPart(); });
    connect(m_text, &QPlainTextEdit::modificationChanged, this, [this](bool modified) {
        // Typing that is undone no longer holds back what the server has meanwhile.
        if (!modified && !m_settling && !m_part && m_latest && m_decoded &&
            (*m_latest != m_decoded->stored || format() != m_decoded->format))
            decodeLatest();
        updateBar();
    });
    connect(m_text, &TextEditor::refused, this,
            [this](const QString& reason) { m_remark->showMessage(Banner::Kind::Warning, reason); });
    connect(m_viewer, &ByteViewer::failed, m_remark, &Banner::showError);
    clear();
}

void ContentEditor::offer(const ValueActions& actions) {
    m_actions = &actions;
    m_treeButton = makeToolButton(actions.showTree);
    m_treeButton->setObjectName(m_name + "AsTree");
    m_bar->insertWidget(m_bar->indexOf(m_escapesButton) + 1, m_treeButton);
    // Inside the editor, so that its coming and going moves nothing above.
    m_saveBar =
        panel(row({Grow{makeLabel(tr("Unsaved edit"), "muted")}, buttonFor(actions.revert, "revertEdit"),
                   buttonFor(actions.save, "saveEdit", "primary")},
                  space::small, {space::medium, space::small, 12, space::small}),
              "footer");
    layout()->addWidget(m_saveBar);
    connect(m_viewer, &ByteViewer::copyRequested, actions.copyValue, &QAction::trigger);
    connect(actions.showTree, &QAction::toggled, this, [this] {
        if (m_decoded && m_decoded->tree && !isModified() && !m_part)
            present(QImage(), TextEditor::Place::Kept);
    });
    updateBar();
}

void ContentEditor::setRule(const std::optional<DecoderRule>& rule) {
    if (m_choice->isRestricted() || rule == m_choice->reading().rule)
        return;
    m_choice->setRule(rule);
    m_choice->forget();
    if (m_latest && !isModified())
        chooseReading();
}

void ContentEditor::clear() {
    m_choice->forget();
    showNothing();
}

void ContentEditor::showNothing() {
    ++*m_request;
    m_latest.reset();
    m_decoded.reset();
    m_paged.reset();
    m_part.reset();
    m_remark->clear();
    m_summary->clear();
    m_text->setPlaceholderText({});
    m_text->setBytes({});
    m_viewer->showBytes({}, ByteStyle::Text);
    showPage(m_text);
    updateBar();
}

void ContentEditor::addToBar(QWidget* widget, bool atStart) {
    m_bar->insertWidget(atStart ? 0 : -1, widget);
}

void ContentEditor::restrictToJson() {
    m_choice->restrictToJson();
    updateBar();
}

void ContentEditor::showMessage(const QString& iconName, const QString& title, const QString& text,
                                const QList<QAction*>& actions) {
    if (isModified())
        return;
    showNothing();
    m_message->setMessage(iconName, title, text, actions);
    showPage(m_message);
    updateBar();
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
    const quint64 request = ++*m_request;
    const auto work = [stored = *m_latest, reading = m_choice->reading(), request, latest = m_request] {
        auto decoded =
            std::make_shared<const Decoded>(request == *latest ? decode(stored, reading) : Decoded());
        const bool pictured = decoded->format == Format::Image && !decoded->failure;
        return std::pair(decoded, pictured ? readImage(decoded->expanded) : QImage());
    };
    if (!m_decoded)
        m_summary->setText(tr("Decoding…"));
    whenDone(inBackground(work, poolFor(m_choice->reading())), this, [this, request](const auto& result) {
        if (request != *m_request || m_part)
            return;
        if (isModified()) // typing began meanwhile
            return emit outdated();
        const bool sameView = m_decoded && m_decoded->format == result.first->format;
        m_decoded = result.first;
        m_paged.reset();
        present(result.second, sameView ? TextEditor::Place::Kept : TextEditor::Place::Start);
    });
}

void ContentEditor::checkPastedJson() {
    const bool isJson = format() == Format::Json || format() == Format::NestedJson;
    if (!isJson || m_part || m_choice->isRestricted() || !m_decoded ||
        encodeAnew(*m_decoded, m_text->bytes()))
        return;
    m_choice->showFormat(Format::Text);
    m_remark->showMessage(Banner::Kind::Warning,
                          tr("What you pasted is not JSON. Saving stores it as text."));
}

void ContentEditor::openPart() {
    const auto [offset, bytes] = m_viewer->partAtTop();
    const bool whole = m_decoded && m_decoded->text.size() <= bytes.size() + offset &&
                       m_decoded->text.size() <= TextEditor::longestLine;
    if (bytes.isEmpty() && !whole)
        return;
    m_part = whole ? Part{0, m_decoded->text} : Part{offset, bytes};
    m_text->setBytes(format() == Format::Hex ? toHexText(view(m_part->bytes)) : m_part->bytes,
                     m_decoded && m_decoded->tree ? TextEditor::Content::Structured
                                                  : TextEditor::Content::Plain);
    showPage(m_text);
    m_text->setFocus();
    if (!whole)
        m_remark->showMessage(
            Banner::Kind::Info,
            m_decoded || !takesEdits()
                ? tr("This is a part of the value. The rest stays as it is.")
                : tr("Bytes %1 to %2. They are saved in place, so the length must stay the same.")
                      .arg(formatCount(offset), formatCount(offset + bytes.size() - 1)));
    updateBar();
}

Bytes ContentEditor::original() const {
    if (m_decoded)
        return m_decoded->stored;
    return m_part ? m_part->bytes : Bytes();
}

std::optional<qint64> ContentEditor::originalOffset() const {
    return !m_decoded && m_part ? std::optional(m_part->offset) : std::nullopt;
}

QFuture<Result<Bytes>> ContentEditor::edited() const {
    return inBackground([typed = m_text->bytes(), shown = format(), decoded = m_decoded, part = m_part,
                         isAnew = m_text->isPastedWhole()] {
        Result<Bytes> text = shown == Format::Hex ? fromHexText(view(typed)) : typed;
        if (!text || !decoded)
            return text;
        if (part)
            return encode(*decoded, Bytes(decoded->text).replace(part->offset, part->bytes.size(), *text));
        Decoded target = *decoded;
        target.format = shown; // text, if that was pasted over JSON
        return isAnew ? encodeAnew(target, *text) : encode(target, *text);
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
    return m_editable && (m_decoded ? m_decoded->isEditable : m_paged && isEditable(format()));
}

void ContentEditor::updateBar() {
    m_text->setReadOnly(!takesEdits() || m_settling);
    if (m_text->isReadOnly())
        m_text->setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    m_choice->formatBox()->setEnabled((m_decoded || m_paged) && !isModified());
    m_choice->layerBox()->setVisible(!m_choice->isRestricted() && !m_paged);
    m_choice->layerBox()->setEnabled(m_decoded && !isModified());
    m_escapesButton->setVisible(m_pages->currentWidget() == m_text && format() != Format::Hex);
    if (m_actions) {
        m_treeButton->setVisible(m_decoded && m_decoded->tree);
        m_saveBar->setVisible(isModified());
    }
    const bool small = m_decoded && m_decoded->text.size() <= pageBytes;
    m_editPart->setText(m_part          ? tr("Close")
                        : !takesEdits() ? tr("Select Text")
                        : small         ? tr("Edit")
                                        : tr("Edit This Part"));
    m_editPartButton->setVisible(m_part ? !isModified()
                                        : m_pages->currentWidget() == m_viewer && format() != Format::Bitmap);
    emit stateChanged();
}

} // namespace keyscope::ui
