#pragma once

#include "engine/client/remote/slot_map.h"

namespace keyscope {

/// What is known of a cluster's layout, kept up to date. A node keeps its number for as long as it can, and
/// one that takes over from a master gets that master's.
class Cluster {
public:
    /// `control` is a link to the address's own node, which told `map`.
    Cluster(Dialer& dialer, const SlotMap& map, LinkPtr control, std::function<void()> onNodesChanged);

    Dialer& dialer() const { return m_dialer; }
    const std::vector<Endpoint>& masters() const { return m_map.masters; }
    /// A slot that nobody holds goes to the first node, which says so.
    int ownerOf(int slot) const { return std::max(0, m_map.owners[slot]); }
    std::vector<NodeShare> shares() const;

    /// Reads the map again, from whichever node answers.
    Task<Status> refresh();
    /// Refreshes now and then, for changes that no redirect tells of.
    Task<> follow();
    /// Refreshes, and asks each master which keys are on the move.
    Task<> survey();
    void noteMoved(int slot, const Endpoint& owner);

private:
    Task<Status> readFromAny();
    Task<Status> readFrom(Endpoint node);
    Task<std::optional<OwnAccount>> askForAccount(Endpoint master);
    void take(SlotMap map);

    Dialer& m_dialer;
    std::function<void()> m_onNodesChanged;
    SlotMap m_map;
    Endpoint m_controlNode;
    LinkPtr m_control;
    SingleFlight<Status> m_refreshing;
    bool m_outdated = false;
    std::map<QString, NodeShare> m_surveyed; // by name
    std::vector<Endpoint> m_newcomers;
};

} // namespace keyscope
