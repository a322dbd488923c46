#pragma once

#include "engine/features/health/node_state.h"
#include "engine/storage/settings/settings.h"

namespace keyscope {

struct AlertRule {
    /// Scripts and the settings go by it.
    const char* id = "";
    QString title;
    /// Of the threshold. Empty for a rule that has none.
    QString unit;
    AlertSetting defaults;
    bool isCritical = false;
    /// Gives a sentence if the condition holds, and else nothing.
    QString (*check)(const NodeState& node, qint64 threshold) = nullptr;

    AlertSetting settingIn(const AlertSettings& settings) const;
};

const std::vector<AlertRule>& alertRules();

struct Alert {
    const AlertRule* rule = nullptr;
    /// Empty outside a cluster.
    QString node;
    QString text;
    /// Since when its condition holds, in Unix milliseconds.
    qint64 since = 0;

    /// With the node, if there is one.
    QString describe() const { return node.isEmpty() ? text : node + ": " + text; }
    QString describeRecovery() const;
};

/// Those whose conditions hold now, for however long.
std::vector<Alert> conditionsOf(const Health& health, const AlertSettings& settings);

/// Raises an alert once its condition has held for long enough, and ends it once that has been over for a
/// while.
class AlertWatch {
public:
    struct Changes {
        std::vector<Alert> raised;
        std::vector<Alert> ended;
    };

    /// So that a condition that comes and goes is told of once.
    static constexpr Millis recoveryTime = 5s;

    Changes update(const Health& health, const AlertSettings& settings);
    /// The critical ones first.
    std::vector<Alert> active() const;

private:
    struct Entry {
        Alert alert;
        qint64 lastHeld = 0;
        bool isRaised = false;
    };

    std::map<std::pair<const AlertRule*, QString>, Entry> m_entries;
};

} // namespace keyscope
