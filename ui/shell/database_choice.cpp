#include "ui/shell/database_choice.h"

#include "engine/base/sentences.h"
#include "engine/base/units.h"
#include "ui/widgets/controls.h"

#include <QFocusEvent>
#include <QKeyEvent>
#include <QLineEdit>
#include <QRegularExpression>
#include <QTimer>

#include <set>

namespace keyscope::ui {

DatabaseChoice::DatabaseChoice(QObject* parent) : QObject(parent), m_box(makeComboBox("database")) {
    m_box->setAccessibleName(tr("Database"));
    m_box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_box->setFixedWidth(184);
    m_box->setEditable(true);
    m_box->setInsertPolicy(QComboBox::NoInsert);
    m_box->setCompleter(nullptr);
    m_box->setFocusPolicy(Qt::StrongFocus);
    m_box->setToolTip(tr("Choose a database, or type its number and press Enter"));
    m_box->installEventFilter(this);
    connect(m_box, &QComboBox::activated, this, [this] { emit chosen(m_box->currentData().toInt()); });
}

bool DatabaseChoice::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::MouseButtonPress ||
        (event->type() == QEvent::FocusIn &&
         static_cast<QFocusEvent*>(event)->reason() == Qt::TabFocusReason))
        emit aboutToOpen();
    if (event->type() == QEvent::FocusIn) // after the click that would undo it
        QTimer::singleShot(0, m_box->lineEdit(), &QLineEdit::selectAll);
    const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
    if (event->type() == QEvent::FocusOut || key == Qt::Key_Escape)
        showCurrent();
    if (key != Qt::Key_Return && key != Qt::Key_Enter)
        return QObject::eventFilter(watched, event);
    takeTyped();
    return true;
}

void DatabaseChoice::takeTyped() {
    static const QRegularExpression form(R"(^\D*?(-?\d{1,9})(\D|$))");
    const auto typed = form.match(m_box->currentText());
    const int number = typed.captured(1).toInt();
    showCurrent();
    if (!typed.hasMatch() || number < 0)
        emit refused(tr("Type the number of a database, such as 3."));
    else if (m_count && number >= *m_count && !has(number))
        emit refused(tr("There is no database %1. This server has 0 to %2.").arg(number).arg(*m_count - 1));
    else
        emit chosen(number);
    m_box->lineEdit()->selectAll();
}

void DatabaseChoice::showCurrent() {
    m_box->setEditText(m_box->itemText(m_box->currentIndex()));
}

void DatabaseChoice::setCurrent(int database) {
    if (!has(database))
        setKeyCount(database, 0);
    m_box->setCurrentIndex(m_box->findData(database));
}

void DatabaseChoice::setKeyCount(int database, qint64 keys) {
    const QString text =
        keys > 0 ? tr("db %1 · %2").arg(database).arg(formatKeys(keys)) : tr("db %1").arg(database);
    int index = 0;
    while (index < m_box->count() && m_box->itemData(index).toInt() < database)
        ++index;
    if (m_box->itemData(index) != database)
        m_box->insertItem(index, text, database);
    else if (m_box->itemText(index) != text &&
             (!m_box->hasFocus() ||
              index != m_box->currentIndex())) // or it would replace what is being typed
        m_box->setItemText(index, text);
}

void DatabaseChoice::showServer(const ServerInfo& info) {
    // Servers can be set to a million databases; past the first ones only those in use are listed.
    constexpr int listedEmpty = 64;
    std::set<int> databases(info.keysPerDatabase.keyBegin(), info.keysPerDatabase.keyEnd());
    for (int database = 0; database < std::min(info.databaseCount, listedEmpty); ++database)
        databases.insert(database);
    for (const int database : databases)
        setKeyCount(database, info.keysPerDatabase.value(database));

    const auto refusal = info.missing.find(Capability::Databases);
    if (!info.missing.contains(Capability::Config)) // else the count is a guess
        m_count = info.databaseCount;
    if (info.cluster && info.databaseCount == 1)
        m_box->setToolTip(tr("This cluster has only database 0."));
    else if (refusal != info.missing.end())
        m_box->setToolTip(
            plainToolTip(joinSentences({describeLoss(refusal->first), refusal->second.message})));
    m_box->setEnabled(m_box->count() > 1);
}

} // namespace keyscope::ui
