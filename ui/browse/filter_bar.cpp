#include "ui/browse/filter_bar.h"

#include "engine/base/sentences.h"
#include "ui/widgets/fact_choices.h"
#include "ui/widgets/layout.h"

#include <QAction>
#include <QKeyEvent>
#include <QMenu>

namespace keyscope::ui {

FilterBar::FilterBar(const QList<QAction*>& tools, QAction* onServer)
    : m_text(new BytesEdit("filterText", tr("Filter by some text or a glob, such as session:*"))),
      m_mode(new MatchModeBox("filterMode", m_text, MatchModeBox::Offer::WithRegex)),
      m_type(makeTypeChoice("filterType")), m_ttl(makeTtlChoice("filterTtl")), m_onServer(onServer) {
    m_text->setAccessibleName(tr("Filter"));
    markAsSearchField(m_text);
    m_text->addAction(icon("search", &Colors::faint), QLineEdit::LeadingPosition);
    QAction* clear = m_text->addAction(icon("close"), QLineEdit::TrailingPosition);
    clear->setText(tr("Clear"));
    clear->setVisible(false);
    m_text->installEventFilter(this);

    QBoxLayout* top = row({Grow{m_text}, Gap{space::tiny}}, 2);
    for (QAction* tool : tools) {
        QToolButton* button = makeToolButton(tool);
        if (tool->menu())
            button->setPopupMode(QToolButton::InstantPopup);
        top->addWidget(button);
    }
    setRole(this, "bar");
    setLayout(column(
        {top,
         row({m_mode, m_type, m_ttl, Stretch(), makeToolButton(onServer, Qt::ToolButtonTextOnly, "quiet")},
             space::tiny),
         m_problem},
        6, {12, 12, 12, 6}));
    m_problem->hide();

    m_typing.setSingleShot(true);
    connect(&m_typing, &QTimer::timeout, this, &FilterBar::apply);
    connect(clear, &QAction::triggered, m_text, [this] { m_text->setBytes({}); });
    connect(m_mode, &MatchModeBox::modeChosen, this, &FilterBar::apply);
    connect(m_text, &BytesEdit::bytesChanged, this, [this, clear] {
        clear->setVisible(!m_text->text().isEmpty());
        // Where each change asks the server, wait for a pause in the typing.
        const bool asksServer =
            m_onServer->isChecked() || m_type->currentIndex() > 0 || m_ttl->currentIndex() > 0;
        m_typing.start(asksServer ? 400ms : 0ms);
    });
    connect(m_text, &QLineEdit::returnPressed, this, [this] {
        if (m_typing.isActive())
            apply();
        // A name such as user[1] only looks like a glob.
        const bool mayBeName = m_mode->mode() == NameFilter::Mode::Contains ||
                               (!m_mode->isChosen() && !m_text->text().contains('*'));
        if (mayBeName && !m_text->text().isEmpty())
            emit nameEntered(m_text->bytes());
        else
            emit leftDownwards();
    });
    for (QComboBox* box : {m_type, m_ttl}) {
        setRole(box, "quiet");
        connect(box, &QComboBox::currentIndexChanged, this, [this, box](int index) {
            setRole(box, index > 0 ? "active" : "quiet");
            apply();
        });
    }
    connect(onServer, &QAction::toggled, this, &FilterBar::apply);
}

void FilterBar::startTyping(const QString& text) {
    focusText();
    m_text->insert(text);
}

void FilterBar::focusText() {
    m_text->setFocus();
    m_text->selectAll();
}

void FilterBar::reset() {
    m_text->setBytes({});
    m_type->setCurrentIndex(0);
    m_ttl->setCurrentIndex(0);
    if (m_typing.isActive())
        apply();
}

void FilterBar::showGlob(const Bytes& glob) {
    reset();
    m_text->setBytes(glob);
    m_mode->choose(NameFilter::Mode::Glob);
}

QString FilterBar::describe() const {
    QStringList parts;
    if (!m_text->text().isEmpty())
        parts << m_mode->currentText().toLower() + " “" + abbreviate(view(m_text->bytes()), 60) + "”";
    for (const QComboBox* box : {m_type, m_ttl}) {
        if (box->currentIndex() > 0)
            parts << box->currentText();
    }
    return listOf(parts);
}

void FilterBar::apply() {
    m_typing.stop();
    auto names = NameFilter::make(m_mode->mode(), m_mode->pattern());
    if (names && m_onServer->isChecked() && !names->toGlob())
        names = Error{ErrorKind::InvalidInput, tr("A server cannot match a regular expression. Use Contains "
                                                  "or Glob, or turn off Match on Server.")};
    setRole(m_text, names ? nullptr : "invalid");
    m_problem->setVisible(!names);
    if (names)
        emit filterChanged({*names, chosenFacts(m_type, m_ttl), m_onServer->isChecked()});
    else
        m_problem->setText(names.error().message);
}

bool FilterBar::eventFilter(QObject* watched, QEvent* event) {
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (key == Qt::Key_Down)
        emit leftDownwards();
    else if (key == Qt::Key_Escape && !m_text->text().isEmpty())
        m_text->setBytes({});
    else
        return QFrame::eventFilter(watched, event);
    return true;
}

} // namespace keyscope::ui
