#pragma once

#include "engine/features/monitor/pub_sub.h"
#include "ui/monitor/feed_list.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/bytes_edit.h"

namespace keyscope::ui {

/// Subscriptions, their messages, and a line to publish from.
class PubSubPane : public QWidget {
    Q_OBJECT

public:
    explicit PubSubPane(Messaging& messaging);

    FeedList& list() const { return *m_list; }

private:
    void subscribe();
    void addChip(const Topic& topic);
    void publish();
    void explain();

    Messaging& m_messaging;
    FeedList* m_list;
    BytesEdit* m_topic = new BytesEdit("topic", tr("A channel, or a glob such as news.*"));
    QBoxLayout* m_chips;
    QFrame* m_chipBar;
    Banner* m_problem = new Banner("pubSubProblem");
    BytesEdit* m_channel = new BytesEdit("publishChannel", tr("Channel"));
    BytesEdit* m_message = new BytesEdit("publishMessage", tr("Message"));
    QLabel* m_receivers = makeLabel({}, "small", "publishResult");
    int m_subscriptions = 0;
};

} // namespace keyscope::ui
