#include "ui/monitor/feed_list.h"

#include "engine/base/units.h"
#include "ui/widgets/type_badge.h"

#include <QHeaderView>
#include <QScrollBar>

namespace keyscope::ui {

FeedList::FeedList(const QString& name, const QString& accessibleName, FeedModel::Kind kind,
                   const FeedBuffer& feed)
    : m_kind(kind) {
    using enum FeedModel::Kind;
    styleTable(m_table);
    m_table->setObjectName(name + "Table");
    m_empty->setObjectName(name + "Empty");
    m_counts->setObjectName(name + "Counts");
    m_counts->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    m_table->setAccessibleName(accessibleName);
    m_table->setModel(m_model);
    if (kind != Messages)
        m_table->setItemDelegateForColumn(FeedModel::Event, new BadgeDelegate(this));
    for (int column = 0; const int width : {132, 52, 156, 156, kind == Messages ? 200 : 116})
        m_table->setColumnWidth(column++, width);
    m_table->setColumnHidden(FeedModel::Database, kind == Messages);
    m_table->setColumnHidden(FeedModel::Node, true);
    m_table->setColumnHidden(FeedModel::Client, kind != Commands);
    m_table->horizontalHeader()->setStretchLastSection(true);
    addWidget(m_empty);
    addWidget(m_table);

    connect(&feed, &FeedBuffer::arrived, this, &FeedList::add);
    connect(m_table, &QTableView::activated, this, [this](const QModelIndex& index) {
        if (const FeedEntry entry = m_model->entry(index.row()); !entry.isGap && !entry.keyCut)
            emit entryActivated(entry);
    });
    connect(m_table->verticalScrollBar(), &QScrollBar::valueChanged, this, [this](int value) {
        if (std::exchange(m_following, value == 0) != (value == 0))
            emit changed();
    });
    showCounts();
}

void FeedList::setFollowing(bool following) {
    if (following)
        m_table->scrollToTop();
    m_following = following;
}

void FeedList::setFilter(const std::function<bool(const FeedEntry&)>& wanted) {
    m_unwanted = [wanted](const FeedEntry& entry) { return !entry.isGap && !wanted(entry); };
    m_model->removeIf(m_unwanted);
    m_received = m_model->rowCount();
    m_unlisted = 0;
    showCounts();
}

void FeedList::clear() {
    m_model->removeIf([](const FeedEntry&) { return true; });
    m_received = m_unlisted = 0;
    showCounts();
}

void FeedList::add(const FeedBatch& batch) {
    std::vector<FeedEntry> listed = batch.entries;
    std::erase_if(listed, m_unwanted);
    m_received += std::ranges::count(listed, false, &FeedEntry::isGap) + batch.dropped;
    m_unlisted += batch.dropped + static_cast<qint64>(std::erase_if(listed, [this](const FeedEntry& entry) {
                      return m_paused && !entry.isGap;
                  }));
    if (!batch.entries.front().node.isEmpty())
        m_table->showColumn(FeedModel::Node);

    QScrollBar* bar = m_table->verticalScrollBar();
    const int place = bar->value() + static_cast<int>(listed.size());
    m_model->prepend(listed);
    if (!m_following && !listed.empty()) { // the rows on screen keep their place
        bar->setMaximum(std::max(bar->maximum(), std::min(place, FeedModel::capacity - 1)));
        bar->setValue(place);
    }
    showCounts();
}

void FeedList::showCounts() {
    const Noun noun = m_kind == FeedModel::Kind::Messages   ? Noun::Message
                      : m_kind == FeedModel::Kind::Commands ? Noun::Command
                                                            : Noun::Event;
    m_counts->setText(formatAmount(m_received, noun) +
                      (m_unlisted > 0
                           ? " · " + tr("%1 not listed (paused, or too fast)").arg(formatCount(m_unlisted))
                           : QString()));
    setCurrentIndex(m_model->rowCount() > 0 ? 1 : 0);
    emit changed();
}

} // namespace keyscope::ui
