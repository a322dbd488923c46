#include "ui/server/alerts_dialog.h"

#include "engine/features/health/alerts.h"
#include "ui/widgets/form_dialog.h"
#include "ui/widgets/layout.h"

#include <QGridLayout>
#include <QSpinBox>

namespace keyscope::ui {
namespace {

QSpinBox* makeSpinBox(const QString& name, const QString& accessibleName, qint64 value, const QString& unit) {
    auto* box = new QSpinBox;
    box->setObjectName(name);
    box->setAccessibleName(accessibleName);
    box->setRange(0, unit == "%" ? 100 : 1'000'000);
    box->setSuffix(' ' + unit);
    box->setValue(static_cast<int>(value));
    return box;
}

} // namespace

void editAlerts(QWidget* parent, SettingsStore& store) {
    auto* dialog = new FormDialog(parent, "alertsDialog", Text::tr("Alerts"), Text::tr("Save"),
                                  Text::tr("These apply to every server. You get one desktop notification "
                                           "when an alert starts, and one when it ends."));
    struct RuleRow {
        const AlertRule* rule;
        QCheckBox* enabled;
        QSpinBox* threshold;
        QSpinBox* seconds;
    };
    const Settings before = store.get();
    auto* grid = new QGridLayout;
    grid->setHorizontalSpacing(12);
    grid->setVerticalSpacing(space::tiny);
    grid->addWidget(makeLabel(Text::tr("THRESHOLD"), "caption"), 0, 1);
    grid->addWidget(makeLabel(Text::tr("LASTING FOR"), "caption"), 0, 2);
    std::vector<RuleRow> rows;
    for (const AlertRule& rule : alertRules()) {
        const AlertSetting setting = rule.settingIn(before.alerts);
        const QString name = QString("alert-") + rule.id;
        RuleRow own{&rule, makeCheckBox(rule.title, ""), nullptr,
                    makeSpinBox(name + "-seconds", Text::tr("%1: duration").arg(rule.title), setting.seconds,
                                Text::tr("s"))};
        const int line = static_cast<int>(rows.size()) + 1;
        own.enabled->setObjectName(name);
        own.enabled->setChecked(setting.enabled);
        grid->addWidget(own.enabled, line, 0);
        if (!rule.unit.isEmpty()) {
            own.threshold = makeSpinBox(name + "-threshold", Text::tr("%1: threshold").arg(rule.title),
                                        setting.threshold, rule.unit);
            own.threshold->setMinimum(1);
            grid->addWidget(own.threshold, line, 1);
        }
        grid->addWidget(own.seconds, line, 2);
        rows.push_back(own);
    }
    dialog->form()->addRow(grid);
    dialog->onSubmit([=, &store] {
        Settings after = before;
        for (const RuleRow& own : rows) {
            const AlertSetting setting{own.enabled->isChecked(), own.threshold ? own.threshold->value() : 0,
                                       own.seconds->value()};
            if (setting == own.rule->defaults)
                after.alerts.remove(own.rule->id);
            else
                after.alerts.insert(own.rule->id, setting);
        }
        store.update(before, after);
        return Done{};
    });
    dialog->open();
}

} // namespace keyscope::ui
