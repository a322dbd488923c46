#pragma once

#include "engine/client/connection/job_link.h"
#include "engine/features/browse/key_tree.h"

namespace keyscope {

/// What the parts of a Browser share. Engine thread only.
struct BrowseState {
    Connection& connection;
    /// Asks for the rows and the status to be sent to the window soon.
    std::function<void()> changed;
    /// The same with less hurry: redrawing would take time from the work.
    std::function<void()> progressed;
    /// Hears of each key that leaves the tree.
    std::function<void(ByteView)> onKeyGone;

    KeyTree tree{":"};
    int database = 0;
    Pace pace = Pace::Normal;
    bool isShown = false;

    TaskScope& scope() const { return connection.scope(); }
    JobLink::Setup setupFor(JobPtr job) const { return {&connection, database, std::move(job), pace}; }

    void removeKey(ByteView name) {
        if (tree.remove(name))
            onKeyGone(name);
    }
};

} // namespace keyscope
