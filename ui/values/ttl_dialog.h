#pragma once

#include "engine/features/editing/outcome.h"
#include "ui/values/ttl_field.h"
#include "ui/widgets/form_dialog.h"

#include <QFuture>

namespace keyscope::ui {

/// Sets or removes the TTL of one key or field.
class TtlDialog : public FormDialog {
    Q_OBJECT
public:
    using Setter = std::function<QFuture<Result<EditOutcome>>(std::optional<Millis>)>;

    TtlDialog(QWidget* parent, const Bytes& name, Setter setter);

protected:
    void submit() override;

private:
    void updateButton();

    Setter m_setter;
    TtlField* m_field = new TtlField(this, form());
};

} // namespace keyscope::ui
