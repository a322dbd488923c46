#pragma once

#include "engine/features/cleanup/operation.h"
#include "engine/features/cleanup/trial.h"
#include "ui/widgets/banner.h"

namespace keyscope::ui {

/// "Delete 3 keys", "Trim 1 key".
QString describeAction(KeyAction::Kind kind, const QString& keys);

/// Says once more what will happen where, and on a risky occasion asks for the source's name.
class ConfirmPage : public QWidget {
    Q_OBJECT
public:
    static constexpr qint64 manyKeys = 1'000;
    static constexpr qint64 manyBytes = 100 << 20;

    struct Facts {
        QString sourceName;
        bool production = false;
        bool wholeDatabase = false;
        bool backup = true;
        /// Leaves out the summary.
        bool brief = false;
        qint64 keys = 0;
        qint64 bytes = 0;
        std::optional<TrialOptions> trial;
    };

    explicit ConfirmPage(QWidget* parent);

    void setPlan(const Plan& plan, const Facts& facts);
    bool isConfirmed() const { return m_namePanel->isHidden() || m_name->text().trimmed() == m_sourceName; }

signals:
    void confirmationChanged();

private:
    QString m_sourceName;
    QLabel* m_question = makeParagraph({}, "question", "confirmQuestion");
    QLabel* m_backup = makeParagraph({}, "muted", "confirmBackup");
    Banner* m_warnings = new Banner("confirmWarnings", Banner::Shape::Card);
    QLabel* m_prompt = makeParagraph();
    QLineEdit* m_name = makeLineEdit("confirmName");
    QWidget* m_namePanel;
    ElidedLabel* m_where = new ElidedLabel("strong");
    ElidedLabel* m_what = new ElidedLabel;
    QLabel* m_amount = makeLabel();
    QWidget* m_summary;
};

} // namespace keyscope::ui
