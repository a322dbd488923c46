#pragma once

#include "engine/source/source.h"
#include "engine/storage/settings/settings_store.h"
#include "ui/cleanup/choose_page.h"

#include <functional>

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
/// Two keys side by side. It starts with those that are selected.
void openKeyComparison(const TransferContext& context);

/// What can be done with the keys that a search has found.
struct FoundKeyHandlers {
    std::function<void(int database, const Bytes& name)> open;
    std::function<void(int database, const Preselection& keys)> cleanUp;
};

/// Its window stays open beside the main one, and uses no source but the context's own.
void openValueSearch(const TransferContext& context, const FoundKeyHandlers& handlers);

/// `showKey` goes to a key of the context's source.
void openComparison(const TransferContext& context, const std::function<void(const Bytes& name)>& showKey);

} // namespace keyscope::ui
