#include "ui/shell/database_choice.h"

#include "engine/base/units.h"
#include "ui/widgets/controls.h"

#include <QFocusEvent>

#include <set>

namespace keyscope::ui {

DatabaseChoice::DatabaseChoice(QObject* parent) : QObject(parent), m_box(makeComboBox("database")) {
    m_box->setAccessibleName(tr("Database"));
    m_box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_box->setFixedWidth(184);
    m_box->installEventFilter(this);
    connect(m_box, &QComboBox::activated, this, [this] { emit chosen(m_box->currentData().toInt()); });
}

bool DatabaseChoice::eventFilter(QObject* watched, QEvent* event) {
    if (event->type() == QEvent::MouseButtonPress ||
        (event->type() == QEvent::FocusIn &&
         static_cast<QFocusEvent*>(event)->reason() == Qt::TabFocusReason))
        emit aboutToOpen();
    return QObject::eventFilter(watched, event);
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
    else if (m_box->itemText(index) != text)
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
    m_box->setToolTip(plainToolTip(
        info.cluster && info.databaseCount == 1 ? tr("This cluster has only database 0.")
        : refusal == info.missing.end() ? QString()
                                        : describeLoss(refusal->first) + ' ' + refusal->second.message));
    m_box->setEnabled(m_box->count() > 1);
}

} // namespace keyscope::ui
