#include "engine/keyspace/key_scan.h"

#include "engine/base/event_log.h"
#include "engine/base/sentences.h"
#include "engine/keyspace/scan_stretch.h"

#include <algorithm>
#include <deque>
#include <numeric>

namespace keyscope {
namespace {

struct ScanRequest {
    JobLink::Setup setup;
    Bytes pattern;
    ScanSink sink;
};

Task<Result<Reply>> requestPage(const JobLink& link, Pacer& pacer, const Bytes& cursor,
                                const Bytes& pattern) {
    Command scan("SCAN", cursor, "COUNT", pacer.batchSize());
    if (pattern != "*") {
        scan.add("MATCH");
        scan.add(pattern);
    }
    return link.call(&pacer, pacer.batchSize(), std::move(scan));
}

/// One node's scan. A cursor means nothing to another process, so it never outlives its link.
class NodeScan {
public:
    NodeScan(const ScanRequest& scan, int node, JobLink link)
        : m_scan(scan), m_node(node), m_link(std::move(link)) {}

    Task<Status> run() {
        m_link.link().packInnerStrings();
        auto counting = countKeys();
        auto asking = mayStagger();
        request({});
        co_await counting;
        const bool staggers = co_await asking;
        if (staggers && m_keys >= leastKeysToStagger) {
            const std::vector<ScanStretch> stretches = ScanStretch::split(staggeredCursors);
            m_requests.front().stretch = stretches.front();
            for (size_t i = 1; i < stretches.size(); ++i)
                request(stretches[i]);
        }
        const bool staggered = m_requests.size() > 1;
        auto status = co_await takePages();
        if (!status || !staggered)
            co_return status;

        const auto keysNow = co_await m_link.link().call(Command("DBSIZE"));
        if (!m_isInDoubt && keysNow && m_names >= std::min(m_keys, keysNow->integer))
            co_return status;
        logEvent("Staggered cursors may have missed keys, so a plain scan follows");
        m_isInDoubt = false;
        m_link.job().addToTotal(m_keys);
        request({});
        status = co_await takePages();
        co_return status;
    }

private:
    static constexpr qint64 leastKeysToStagger = 20'000;

    struct Request {
        ScanStretch stretch;
        qint64 count = 0;
        Task<Result<Reply>> page;
    };

    Task<> countKeys() {
        const auto size = co_await m_link.link().call(Command("DBSIZE"));
        m_keys = size ? size->integer : 0;
        m_link.job().addToTotal(m_keys);
    }

    /// Not with a pattern, because then the number of names says nothing of whether the scan was whole.
    Task<bool> mayStagger() {
        if (!m_scan.setup.mayStagger || m_scan.pattern != "*" || !m_link.isFar())
            co_return false;
        const auto info = co_await m_link.link().call(Command("INFO", "server"));
        const bool works = info && ScanStretch::worksOn(info->bytes);
        co_return works;
    }

    void request(const ScanStretch& stretch) {
        m_requests.push_back(
            {stretch, m_pacer.batchSize(), requestPage(m_link, m_pacer, stretch.cursor, m_scan.pattern)});
    }

    /// After a failure it still waits for all requests, because they point into this object.
    Task<Status> takePages() {
        Status status = Done{};
        while (!m_requests.empty()) {
            Request oldest = std::move(m_requests.front());
            m_requests.pop_front();
            const auto page = co_await oldest.page;
            if (status && !page)
                status = page.error();
            else if (status && (page->items.size() != 2 || !page->at(1).isArray()))
                status = Error{ErrorKind::Protocol,
                               Text::tr("The server's answer to SCAN is not a page of keys.")};
            if (!status)
                continue;

            std::vector<ByteView> names = unpackStrings(page->at(1).bytes);
            m_names += std::ssize(names);
            m_link.job().advance(m_scan.pattern == "*" ? std::ssize(names) : oldest.count);
            // The server makes the next page while this one is used.
            const ScanStretch::Step step = oldest.stretch.advance(page->at(0).bytes, m_keys);
            m_isInDoubt |= step == ScanStretch::Step::Unexpected;
            if (step == ScanStretch::Step::Onward && !m_isInDoubt)
                request(oldest.stretch);
            status = co_await m_scan.sink(m_node, std::move(names));
        }
        co_return status;
    }

    const ScanRequest& m_scan;
    int m_node;
    JobLink m_link;
    Pacer m_pacer = m_link.makePacer();
    std::deque<Request> m_requests;
    qint64 m_keys = 0;
    /// That the pages have held, repeats included.
    qint64 m_names = 0;
    bool m_isInDoubt = false;
};

Task<Status> scanNode(const ScanRequest* scan, int node) {
    const auto link = co_await JobLink::open(scan->setup, node);
    if (!link)
        co_return link.error();
    NodeScan nodeScan(*scan, node, *link);
    auto status = co_await nodeScan.run();
    co_return status;
}

const NodeShare* findShare(const std::vector<NodeShare>& shares, const QString& name) {
    const auto found = std::ranges::find(shares, name, &NodeShare::name);
    return found == shares.end() ? nullptr : &*found;
}

/// A key that moves during a pass can leave one node before its cursor comes by and reach another behind
/// that one's. It is then on a node that has received keys.
std::vector<int> nodesToScanAgain(const std::vector<int>& scanned, const std::vector<NodeShare>& before,
                                  const std::vector<NodeShare>& after) {
    const bool keysLeft = std::ranges::any_of(scanned, [&](int node) {
        const NodeShare* now = findShare(after, before[node].name);
        return !now || now->giving || (before[node].owned & ~now->owned).any();
    });
    std::vector<int> receivers;
    for (int node = 0; node < std::ssize(after); ++node) {
        const NodeShare* earlier = findShare(before, after[node].name);
        const bool renumbered = node >= std::ssize(before) || before[node].name != after[node].name;
        if (renumbered ||
            (keysLeft && (after[node].receiving || (after[node].owned & ~earlier->owned).any())))
            receivers.push_back(node);
    }
    return receivers;
}

Error describeLostNodes(const std::map<QString, Error>& failures, const std::vector<NodeShare>& shares) {
    QStringList names;
    for (const auto& [name, failure] : failures)
        names << name;
    const Error& cause = failures.begin()->second;
    if (!isOutOfReach(cause))
        return cause;
    // Disconnected is what callers wait out, and with a replica there is a failover to wait for.
    const bool mayPass = findShare(shares, names.front())->hasReplica;
    return {mayPass ? ErrorKind::Disconnected : cause.kind,
            Text::tr("The keys on %1 are missing. %2").arg(listOf(names), cause.message)};
}

} // namespace

Task<Status> scanKeys(JobLink::Setup setup, Bytes pattern, ScanSink sink) {
    Connection& connection = *setup.connection;
    const auto found = co_await connection.findNodes();
    if (!found)
        co_return found.error();
    setup.job->beginPhase(Text::tr("Scanning"), 0);

    const ScanRequest scan{setup, pattern, sink};
    std::vector<int> nodes(connection.nodeCount());
    std::iota(nodes.begin(), nodes.end(), 0);
    std::map<QString, Error> failures; // by node
    constexpr int mostPasses = 5;
    for (int pass = 0; pass < mostPasses; ++pass) {
        const std::vector<NodeShare> before = connection.shares();
        std::vector<Task<Status>> scans;
        scans.reserve(nodes.size());
        for (const int node : nodes)
            scans.push_back(scanNode(&scan, node));
        for (size_t i = 0; i < scans.size(); ++i) {
            auto status = co_await scans[i];
            if (before.empty())
                co_return status;
            if (status)
                failures.erase(before[nodes[i]].name);
            else
                failures.insert_or_assign(before[nodes[i]].name, status.error());
        }
        if (setup.job->cancelled() || connection.scope().stopping())
            co_return cancelledError();

        co_await connection.surveyShares();
        const std::vector<NodeShare> after = connection.shares();
        std::erase_if(failures, [&after](const auto& failure) { return !findShare(after, failure.first); });
        nodes = nodesToScanAgain(nodes, before, after);
        if (nodes.empty())
            co_return failures.empty() ? Status(Done{}) : describeLostNodes(failures, after);
    }
    co_return Error{
        ErrorKind::Unavailable,
        Text::tr("The cluster kept moving keys during the scan, so some may be missing. Try again "
                 "when the resharding has ended.")};
}

} // namespace keyscope
