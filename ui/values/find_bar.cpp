#include "ui/values/find_bar.h"

#include "engine/base/units.h"
#include "engine/base/when_done.h"
#include "ui/widgets/layout.h"

#include <QAction>
#include <QLineEdit>
#include <QToolButton>

namespace keyscope::ui {

FindBar::FindBar(const Bytes& name, Search search)
    : m_search(std::move(search)),
      m_text(new BytesEdit(Bytes(name + "Text").constData(), tr("Find in the value"))),
      m_count(new ElidedLabel("small", Bytes(name + "Count").constData(), Qt::ElideRight)) {
    const auto button = [&](const char* part, const char* iconName, const QString& text,
                            const QKeySequence& shortcut, const std::function<void()>& handler) {
        auto* action = new QAction(icon(iconName), text, this);
        connect(action, &QAction::triggered, this, handler);
        QToolButton* made = makeToolButton(action);
        made->setObjectName(name + part);
        action->setShortcut(shortcut);
        return made;
    };
    m_text->setAccessibleName(m_text->placeholderText());
    m_text->addAction(icon("search", &Colors::faint), QLineEdit::LeadingPosition);
    m_count->setFixedWidth(128);
    m_count->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    setRole(this, "footer");
    setLayout(row({Grow{m_text}, m_count, Gap{space::tiny},
                   button("Previous", "chevron-up", tr("Previous Match (Shift+Enter)"),
                          Qt::SHIFT | Qt::Key_F3, [this] { step(-1); }),
                   button("Next", "chevron-down", tr("Next Match (Enter)"), Qt::Key_F3, [this] { step(1); }),
                   button("Close", "close", tr("Close (Esc)"), {}, [this] { close(); })},
                  2, {12, 6, space::small, 6}));
    hide();
    m_typing.setSingleShot(true);
    m_typing.callOnTimeout(this, &FindBar::search);
    connect(m_text, &BytesEdit::bytesChanged, this, [this] {
        m_current = 0;
        stopSearch();
        m_typing.start(150ms);
    });
}

FindBar::~FindBar() {
    stopSearch();
}

void FindBar::open() {
    show();
    m_text->setFocus();
    m_text->selectAll();
    searchAgain();
}

void FindBar::searchAgain() {
    // A value that keeps changing must not keep a long search from ever ending.
    if (!isHidden() && !m_job && !m_typing.isActive())
        m_typing.start(150ms);
}

void FindBar::stopSearch() {
    if (const JobPtr job = std::exchange(m_job, nullptr))
        job->cancel();
}

void FindBar::search() {
    m_matches = std::make_shared<TextMatches>();
    if (m_text->text().isEmpty() || isHidden())
        return step(0);
    const auto running = m_search(m_text->bytes());
    m_job = running.job;
    m_count->setText(tr("Searching…"));
    whenDone(running.result, this, [this, job = m_job](const Result<TextMatches>& matches) {
        if (job != m_job)
            return;
        m_job.reset();
        if (matches)
            m_matches = std::make_shared<TextMatches>(*matches);
        step(0);
        m_count->setToolTip(matches ? QString() : plainToolTip(matches.error().message));
        if (!matches)
            m_count->setText(matches.error().message);
    });
}

void FindBar::step(qint64 by) {
    if (m_job || m_typing.isActive())
        return;
    const qint64 listed = std::ssize(m_matches->offsets);
    m_current = listed > 0 ? (m_current + by + listed) % listed : 0;
    if (listed > 0)
        m_count->setText(tr("%1 of %2").arg(formatCount(m_current + 1), formatCount(m_matches->count)));
    else
        m_count->setText(m_text->text().isEmpty() ? QString() : tr("No match"));
    emit found(m_matches, m_text->bytes(), m_current);
}

void FindBar::close() {
    stopSearch();
    m_typing.stop();
    emit closed();
    hide();
    search();
}

void FindBar::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape)
        close();
    else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        step(event->modifiers() & Qt::ShiftModifier ? -1 : 1);
    else
        QFrame::keyPressEvent(event);
}

} // namespace keyscope::ui
