#pragma once

#include "engine/source/source.h"
#include "engine/storage/settings/settings_store.h"
#include "ui/cleanup/choose_page.h"

namespace keyscope::ui {

/// Where a wizard is opened.
struct TransferContext {
    QWidget* parent = nullptr;
    Source* source = nullptr;
    const SettingsStore* settings = nullptr;
    int database = 0;
    /// What is selected in the tree.
    std::optional<Preselection> selected;
    /// All that are open, this one too. None closes while a wizard is open.
    QList<Source*> sources;

    Pace paceOf(const Source& which) const { return settings->get().paceOf(which.address().identity()); }
};

void openExport(const TransferContext& context);
void openImport(const TransferContext& context);
void openCopy(const TransferContext& context);
/// `showKey` goes to a key of the context's source.
void openComparison(const TransferContext& context, const std::function<void(const Bytes& name)>& showKey);

} // namespace keyscope::ui
