#include "engine/client/remote/cluster.h"

#include <algorithm>

namespace keyscope {

Cluster::Cluster(Dialer& dialer, const SlotMap& map, LinkPtr control, std::function<void()> onNodesChanged)
    : m_dialer(dialer), m_onNodesChanged(std::move(onNodesChanged)), m_map(map),
      m_controlNode(dialer.address().endpoint()), m_control(std::move(control)) {}

std::vector<NodeShare> Cluster::shares() const {
    std::vector<NodeShare> shares(m_map.masters.size());
    for (int slot = 0; slot < slotCount; ++slot) {
        if (m_map.owners[slot] != SlotMap::nobody)
            shares[m_map.owners[slot]].owned.set(slot);
    }
    for (size_t node = 0; node < shares.size(); ++node) {
        shares[node].name = m_map.masters[node].text();
        shares[node].hasReplica = std::ranges::count(m_map.replicated, m_map.masters[node]) > 0;
        if (const auto surveyed = m_surveyed.find(shares[node].name); surveyed != m_surveyed.end()) {
            shares[node].receiving = surveyed->second.receiving;
            shares[node].giving = surveyed->second.giving;
        }
    }
    return shares;
}

Task<Status> Cluster::refresh() {
    return m_refreshing.run([this] { return readFromAny(); });
}

Task<> Cluster::follow() {
    constexpr int quietSeconds = 5;
    TaskScope& scope = m_dialer.connection().scope();
    for (int second = 1; !scope.stopping(); ++second) {
        co_await scope.sleep(1s);
        if (m_outdated ||
            (!m_map.fromRedirects && second % (m_control ? quietSeconds : 3 * quietSeconds) == 0))
            std::ignore = co_await refresh(); // a node that is out of reach shows where it is needed
    }
}

Task<Status> Cluster::readFromAny() {
    m_outdated = false;
    std::vector<Endpoint> candidates{m_controlNode};
    for (const auto& nodes : {m_map.masters, std::vector{m_dialer.address().endpoint()}, m_map.replicas}) {
        std::ranges::copy_if(nodes, std::back_inserter(candidates),
                             [&](const Endpoint& node) { return std::ranges::count(candidates, node) == 0; });
    }
    Status outcome = Done{};
    for (const Endpoint& node : candidates) {
        auto status = co_await readFrom(node);
        if (status || status.error().kind == ErrorKind::Ssh)
            co_return status;
        m_control.reset();
        keepFirstError(outcome, status);
    }
    co_return outcome;
}

Task<Status> Cluster::readFrom(Endpoint node) {
    if (!m_control || !m_control->isOpen()) {
        const auto opened = co_await m_dialer.open(node);
        if (!opened)
            co_return opened.error();
        m_control = *opened;
        m_controlNode = node;
    }
    m_control->setReplyLimit(m_dialer.connection().timeouts().heartbeat);
    auto map = co_await readSlotMap(m_control.get(), node, &m_dialer);
    if (!map)
        co_return map.error();
    if (!*map || std::ranges::count((*map)->owners, SlotMap::nobody) == slotCount)
        co_return Error{ErrorKind::Unavailable, Text::tr("%1 is not part of the cluster.").arg(node.text())};
    take(std::move(**map));
    co_return Done{};
}

void Cluster::take(SlotMap map) {
    for (const Endpoint& newcomer : m_newcomers)
        map.indexOf(newcomer);
    std::vector<Endpoint> arrivals = map.masters;
    std::erase_if(arrivals,
                  [this](const Endpoint& node) { return std::ranges::count(m_map.masters, node) > 0; });

    std::vector<Endpoint> ordered;
    auto arrival = arrivals.begin();
    for (const Endpoint& node : m_map.masters) {
        if (std::ranges::count(map.masters, node) > 0)
            ordered.push_back(node);
        else if (arrival != arrivals.end())
            ordered.push_back(*arrival++);
    }
    ordered.insert(ordered.end(), arrival, arrivals.end());

    std::vector<int> renumbered;
    for (const Endpoint& node : std::exchange(map.masters, ordered))
        renumbered.push_back(map.indexOf(node));
    for (int& owner : map.owners)
        owner = owner == SlotMap::nobody ? owner : renumbered[owner];
    if (std::exchange(m_map, std::move(map)).masters != ordered)
        m_onNodesChanged();
}

void Cluster::noteMoved(int slot, const Endpoint& owner) {
    // A node that is new here is left to the next refresh, which knows whom it replaces.
    if (std::ranges::count(m_map.masters, owner) > 0)
        m_map.owners[slot] = m_map.indexOf(owner);
    m_outdated = true;
}

Task<std::optional<OwnAccount>> Cluster::askForAccount(Endpoint master) {
    const auto link = co_await m_dialer.open(master);
    if (!link)
        co_return std::nullopt;
    const auto nodes = co_await (*link)->call(Command("CLUSTER", "NODES"));
    co_return nodes ? readOwnAccount(nodes->bytes, master, m_dialer) : std::nullopt;
}

Task<> Cluster::survey() {
    // Moves first and the map after them: a move that ends in between then shows in one of the two.
    std::vector<Task<std::optional<OwnAccount>>> asking;
    for (const Endpoint& master : std::vector(m_map.masters))
        asking.push_back(askForAccount(master));
    std::map<QString, NodeShare> surveyed;
    std::vector<Endpoint> newcomers;
    for (auto& request : asking) {
        const auto account = co_await request;
        if (!account)
            continue;
        surveyed.insert_or_assign(account->share.name, account->share);
        for (const Endpoint& newcomer : account->newcomers) {
            surveyed[newcomer.text()].receiving = true;
            newcomers.push_back(newcomer);
        }
    }
    m_surveyed = surveyed;
    m_newcomers = std::move(newcomers);
    std::ignore = co_await refresh();

    // A master knows of its own new slots before gossip has told the others.
    for (size_t node = 0; node < m_map.masters.size(); ++node) {
        const NodeShare& own = surveyed[m_map.masters[node].text()];
        for (int slot = 0; slot < slotCount; ++slot) {
            if (own.owned[slot] && m_map.owners[slot] != static_cast<int>(node))
                m_surveyed[own.name].receiving = m_surveyed[own.name].giving = true;
        }
    }
}

} // namespace keyscope
