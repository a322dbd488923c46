#pragma once

#include "engine/base/when_done.h"
#include "ui/widgets/form_dialog.h"

namespace keyscope::ui {

/// A FormDialog that stays open until the engine has answered, and shows a refusal in place.
class PendingDialog : public FormDialog {
    Q_OBJECT
public:
    using FormDialog::FormDialog;

protected:
    /// Closes the dialog after `onSuccess`.
    template <typename T, typename Handler>
    void await(const QFuture<Result<T>>& answer, Handler onSuccess) {
        clearProblem();
        acceptButton()->setEnabled(false);
        whenDone(answer, this, [this, onSuccess = std::move(onSuccess)](const Result<T>& result) {
            acceptButton()->setEnabled(true);
            if (!isVisible())
                return;
            if (!result)
                return showProblem(result.error());
            onSuccess(*result);
            accept();
        });
    }
};

/// Sends what `request` makes of the form.
class RequestDialog : public PendingDialog {
    Q_OBJECT

public:
    using PendingDialog::PendingDialog;

    std::function<Result<QFuture<Status>>()> request;

protected:
    void submit() override {
        const auto requested = request();
        requested ? await(*requested, [](Done) {}) : showProblem(requested.error());
    }
};

} // namespace keyscope::ui
