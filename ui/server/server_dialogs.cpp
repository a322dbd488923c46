#include "ui/server/server_dialogs.h"

#include "engine/base/units.h"
#include "ui/widgets/layout.h"
#include "ui/widgets/pending_dialog.h"

namespace keyscope::ui {
namespace {

/// In a unit that gives the very same number back.
QString exactSize(qint64 bytes) {
    for (const auto& [shift, unit] : {std::pair(30, "gb"), std::pair(20, "mb"), std::pair(10, "kb")}) {
        if (bytes % (qint64{1} << shift) == 0)
            return bytes == 0 ? QString() : QString::number(bytes >> shift) + unit;
    }
    return QString::number(bytes);
}

class MemorySettingsDialog : public PendingDialog {
public:
    MemorySettingsDialog(QWidget* parent, ServerTarget target, Configuration proposal)
        : PendingDialog(parent, "memorySettings", Text::tr("Memory Settings"), Text::tr("Apply"),
                        Text::tr("For %1, until it restarts. In a cluster the limit is that of each master.")
                            .arg(target.describe())),
          m_target(std::move(target)), m_proposal(std::move(proposal)) {
        setMinimumWidth(560);
        const std::initializer_list<std::pair<const char*, QString>> policies{
            {"noeviction", Text::tr("refuse writes")},
            {"allkeys-lru", Text::tr("evict the keys that were used longest ago")},
            {"allkeys-lfu", Text::tr("evict the keys that are used least")},
            {"allkeys-random", Text::tr("evict any keys")},
            {"volatile-lru", Text::tr("of keys with a TTL, those used longest ago")},
            {"volatile-lfu", Text::tr("of keys with a TTL, those used least")},
            {"volatile-random", Text::tr("any keys with a TTL")},
            {"volatile-ttl", Text::tr("the keys that expire soonest")}};
        for (const auto& [name, meaning] : policies)
            m_policy->addItem(name + (": " + meaning), Bytes(name));
        form()->addRow(Text::tr("Limit"), m_limit);
        form()->addRow(Text::tr("At the limit"), m_policy);
        addFormHeading(form(), Text::tr("FREE BIG VALUES IN THE BACKGROUND"));
        addSwitch("lazyfree-lazy-eviction", Text::tr("When they are evicted"));
        addSwitch("lazyfree-lazy-expire", Text::tr("When they expire"));
        addSwitch("lazyfree-lazy-server-del", Text::tr("When they are overwritten"));
        addSwitch("lazyfree-lazy-user-del", Text::tr("On DEL"));
        addSwitch("lazyfree-lazy-user-flush", Text::tr("On FLUSHDB and FLUSHALL"));
        addFormHeading(form(), Text::tr("FRAGMENTATION"));
        addSwitch("activedefrag", Text::tr("Defragment while running, which costs some CPU"));
        addOutcome(m_warning, 72);

        acceptButton()->setEnabled(false);
        whenDone(m_target.admin->readConfiguration(m_switches.keys() << "maxmemory" << "maxmemory-policy",
                                                   m_target.node),
                 this,
                 [this](const Result<Configuration>& now) { now ? fill(*now) : showProblem(now.error()); });
        connect(m_limit, &QLineEdit::textChanged, this, [this] { setWarning({}); });
        connect(m_policy, &QComboBox::currentIndexChanged, this, [this] { setWarning({}); });
    }

protected:
    void submit() override {
        const auto limit = m_limit->text().trimmed().isEmpty() ? 0 : parseSize(m_limit->text());
        if (!limit)
            return showProblem(limit.error());
        Configuration wanted{{"maxmemory", Bytes::number(*limit)},
                             {"maxmemory-policy", m_policy->currentData().toByteArray()}};
        for (auto box = m_switches.begin(); box != m_switches.end(); ++box)
            wanted.insert(box.key(), (*box)->isChecked() ? "yes" : "no");
        Configuration changes;
        for (const Bytes& name :
             m_now.keys()) { // what is proposed goes to every node, though the first may have it
            if (wanted[name] != m_now[name] || wanted[name] == m_proposal.value(name))
                changes.insert(name, wanted[name]);
        }
        if (!m_warning->text().isEmpty())
            return await(m_target.admin->configure(changes, m_target.node), [](Done) {});

        acceptButton()->setEnabled(false);
        whenDone(m_target.admin->sample(), this, [this, changes](Result<ServerSample> sample) {
            acceptButton()->setEnabled(true);
            if (sample)
                std::erase_if(sample->nodes, [this](const NodeSample& node) {
                    return !m_target.node.isEmpty() && node.name != m_target.node;
                });
            const bool blind =
                !sample && (changes.contains("maxmemory") || changes.contains("maxmemory-policy"));
            setWarning(sample  ? warnOfEviction(sample->nodes, changes)
                       : blind ? Text::tr("How much memory is in use is not known, so this may evict keys.")
                               : QString());
            if (m_warning->text().isEmpty() && isVisible())
                await(m_target.admin->configure(changes, m_target.node), [](Done) {});
        });
    }

private:
    void addSwitch(const char* setting, const QString& text) {
        QCheckBox* box = m_switches[setting] = makeCheckBox(text, setting);
        box->setToolTip(setting);
        form()->addRow(box);
    }

    void fill(const Configuration& now) {
        m_now = now;
        const Bytes policy = now.value("maxmemory-policy");
        if (m_policy->findData(policy) < 0)
            m_policy->addItem(escapeBytes(view(policy)), policy);
        m_policy->setCurrentIndex(m_policy->findData(policy));
        m_limit->setText(exactSize(now.value("maxmemory").toLongLong()));
        for (auto box = m_switches.begin(); box != m_switches.end(); ++box) {
            (*box)->setEnabled(now.contains(box.key()));
            (*box)->setChecked(now.contains(box.key()) &&
                               m_proposal.value(box.key(), now[box.key()]) == "yes");
        }
        acceptButton()->setEnabled(true);
    }

    void setWarning(const QString& text) {
        text.isEmpty() ? m_warning->clear() : m_warning->showMessage(Banner::Kind::Warning, text);
        acceptButton()->setText(text.isEmpty() ? Text::tr("Apply") : Text::tr("Apply Anyway"));
        setRole(acceptButton(), text.isEmpty() ? "primary" : "danger");
        acceptButton()->setDefault(text.isEmpty()); // a second Enter must not evict
    }

    ServerTarget m_target;
    Configuration m_proposal;
    Configuration m_now;
    QLineEdit* m_limit = makeLineEdit("maxmemory", Text::tr("such as 4gb; empty for no limit"));
    QComboBox* m_policy = makeComboBox("policy");
    QMap<Bytes, QCheckBox*> m_switches;
    Banner* m_warning = new Banner("evictionWarning", Banner::Shape::Card);
};

} // namespace

void editMemorySettings(QWidget* parent, const ServerTarget& target, const Configuration& proposal) {
    (new MemorySettingsDialog(parent, target, proposal))->open();
}

void editSlowLogThreshold(QWidget* parent, const ServerTarget& target) {
    auto* dialog =
        new RequestDialog(parent, "thresholdDialog", Text::tr("Slow Log Threshold"), Text::tr("Apply"),
                          Text::tr("For %1, until it restarts.").arg(target.describe()));
    QLineEdit* threshold = makeLineEdit("threshold", Text::tr("such as 10ms"));
    dialog->form()->addRow(Text::tr("Log commands over"), threshold);
    dialog->request = [target, threshold]() -> Result<QFuture<Status>> {
        bool bare = false; // elsewhere that means seconds, and to the server microseconds
        threshold->text().toDouble(&bare);
        const auto time = bare ? Error{ErrorKind::InvalidInput, Text::tr("Add a unit, as in 10ms.")}
                               : parseDuration(threshold->text());
        if (!time)
            return time.error();
        return target.admin->configure(
            {{"slowlog-log-slower-than", Bytes::number(qint64{Micros(*time).count()})}}, target.node);
    };
    threshold->setFocus();
    dialog->open();
}

void askToSave(QWidget* parent, const ServerTarget& target, ServerAdmin::Save kind) {
    const bool snapshot = kind == ServerAdmin::Save::Snapshot;
    auto* dialog = new RequestDialog(
        parent, "saveDialog", snapshot ? Text::tr("Save a Snapshot?") : Text::tr("Rewrite the AOF?"),
        snapshot ? "BGSAVE" : "BGREWRITEAOF",
        Text::tr("%1 writes all its keys to disk in the background, replacing the current file. A server "
                 "forks to do this: it blocks for a moment, and needs more memory while keys change.")
            .arg(target.describe()));
    dialog->request = [target, kind]() -> Result<QFuture<Status>> {
        return target.admin->save(kind, target.node);
    };
    dialog->open();
}

} // namespace keyscope::ui
