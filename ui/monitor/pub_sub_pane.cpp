#include "ui/monitor/pub_sub_pane.h"

#include "engine/base/units.h"
#include "engine/base/when_done.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/sub_tabs.h"

namespace keyscope::ui {

PubSubPane::PubSubPane(Messaging& messaging)
    : m_messaging(messaging),
      m_list(new FeedList("message", tr("Messages"), FeedModel::Kind::Messages, messaging)),
      m_chips(row({Stretch()}, space::tiny, padding(14, 6))), m_chipBar(panel(m_chips, "bar")) {
    QPushButton* subscribeButton = makeButton(tr("Subscribe"), "subscribe");
    QPushButton* publishButton = makeButton(tr("Publish"), "publish");
    m_topic->setAccessibleName(tr("Channel to subscribe to"));
    m_channel->setAccessibleName(tr("Channel to publish on"));
    m_message->setAccessibleName(tr("Message"));
    m_topic->setMinimumWidth(280);
    m_chipBar->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    setLayout(column({toolStrip(row({m_topic, subscribeButton, Grow{m_list->countsLabel()}})), m_chipBar,
                      Grow{m_list},
                      panel(row({Grow{m_channel}, Grow{m_message, 3}, m_receivers, publishButton},
                                space::small, padding(14, space::small)),
                            "footer")},
                     0));
    m_problem->floatOver(this);
    connect(subscribeButton, &QPushButton::clicked, this, &PubSubPane::subscribe);
    connect(m_topic, &QLineEdit::returnPressed, this, &PubSubPane::subscribe);
    connect(publishButton, &QPushButton::clicked, this, &PubSubPane::publish);
    connect(m_message, &QLineEdit::returnPressed, this, &PubSubPane::publish);
    connect(m_list, &FeedList::entryActivated, this, [this](const FeedEntry& entry) {
        m_channel->setBytes(entry.event);
        m_message->setBytes(entry.key);
    });
    explain();
}

void PubSubPane::explain() {
    m_chipBar->setVisible(m_subscriptions > 0);
    m_list->emptyState().setMessage(
        "plug", m_subscriptions > 0 ? tr("Waiting for messages") : tr("No subscriptions"),
        m_subscriptions > 0 ? tr("Whatever is published from now on appears here.")
                            : tr("Subscribe to a channel above. The glob * shows all of them."));
}

void PubSubPane::subscribe() {
    const QString text = m_topic->text();
    m_problem->clear();
    if (text.isEmpty())
        return m_problem->showMessage(Banner::Kind::Warning, tr("Type a channel, or * for all."));
    const bool isPattern = text.contains('*') || text.contains('?');
    const Topic topic{isPattern ? m_topic->glob() : m_topic->bytes(), isPattern};
    whenDone(m_messaging.subscribe(topic), this, [this, topic](const Status& subscribed) {
        if (!subscribed)
            return m_problem->showError(subscribed.error());
        m_topic->setBytes({});
        if (m_channel->text().isEmpty() && !topic.isPattern)
            m_channel->setBytes(topic.name);
        addChip(topic);
    });
}

void PubSubPane::addChip(const Topic& topic) {
    const QString name = abbreviate(view(topic.name), 32);
    auto* end = new QAction(icon("close"), plainMenuText(name), this);
    end->setToolTip(plainToolTip(tr("Unsubscribe from %1").arg(name)));
    QToolButton* chip = makeToolButton(end, Qt::ToolButtonTextBesideIcon, "chip");
    chip->setObjectName("unsubscribe");
    chip->setAccessibleName(tr("Unsubscribe from %1").arg(name));
    end->setParent(chip);
    m_chips->insertWidget(m_chips->count() - 1, chip);
    ++m_subscriptions;
    explain();
    connect(end, &QAction::triggered, this, [this, chip, topic] {
        m_messaging.unsubscribe(topic);
        chip->hide();
        chip->deleteLater();
        --m_subscriptions;
        explain();
    });
}

void PubSubPane::publish() {
    m_problem->clear();
    m_receivers->clear();
    if (m_channel->text().isEmpty())
        return m_problem->showMessage(Banner::Kind::Warning, tr("Say on which channel to publish."));
    whenDone(m_messaging.publish(m_channel->bytes(), m_message->bytes()), this,
             [this](const Result<qint64>& receivers) {
                 if (!receivers)
                     return m_problem->showError(receivers.error());
                 m_receivers->setText(tr("Reached %1").arg(formatAmount(*receivers, Noun::Subscriber)));
                 m_message->selectAll();
             });
}

} // namespace keyscope::ui
