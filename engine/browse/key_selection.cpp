#include "engine/browse/key_selection.h"

#include "engine/browse/key_scan.h"
#include "engine/core/glob.h"
#include "engine/core/units.h"

#include <QSet>

#include <algorithm>
#include <set>

namespace keyscope {
namespace {

/// Sorted, and without those that another one covers: then at most one can fit a name.
std::vector<std::string> outermost(const std::vector<Bytes>& prefixes) {
    std::set<std::string> sorted;
    for (const Bytes& prefix : prefixes)
        sorted.emplace(view(prefix));
    std::vector<std::string> kept;
    for (const std::string& prefix : sorted) {
        if (kept.empty() || !prefix.starts_with(kept.back()))
            kept.push_back(prefix);
    }
    return kept;
}

class Selector {
public:
    Selector(JobLink link, KeySelection selection, std::optional<FactProbe> probe, SelectionSink sink)
        : m_link(std::move(link)), m_selection(std::move(selection)),
          m_prefixes(outermost(m_selection.prefixes)),
          m_probe(m_selection.filter.extend(probe.value_or(FactProbe()))),
          m_probeScanned(probe || !m_selection.filter.isEmpty()),
          m_pacer(m_link.makePacer(m_probe.commandsPerKey())), m_sink(std::move(sink)) {}

    Task<Status> takeNamed() {
        const KeyList& names = *m_selection.names;
        m_link.job().beginPhase(Text::tr("Looking up"), static_cast<qint64>(names.size()));
        Status status = Done{};
        for (size_t i = 0; status && i < names.size(); ++i) {
            if (isNew(names[i].name))
                m_batch.push_back(toBytes(names[i].name));
            if (std::ssize(m_batch) >= m_pacer.batchSize())
                status = co_await sendBatch();
            m_link.job().advance(1);
        }
        co_return status;
    }

    Task<Status> takePage(std::vector<ByteView> names) {
        Status status = Done{};
        for (size_t i = 0; status && i < names.size(); ++i) {
            if (!isSelected(names[i]) || !isNew(names[i]))
                continue;
            if (m_probeScanned)
                m_batch.push_back(toBytes(names[i]));
            else
                m_sink(names[i], {});
            if (std::ssize(m_batch) >= m_pacer.batchSize())
                status = co_await sendBatch();
        }
        co_return status;
    }

    /// Must be awaited whatever came before: a request in flight points into this object.
    Task<Status> finish(Status status) {
        if (status)
            status = co_await sendBatch();
        while (!m_inFlight.empty()) {
            const auto answered = co_await readAnswer();
            keepFirstError(status, answered);
        }
        co_return status;
    }

    /// For another pass after a lost link. No key is reported twice.
    void continueOn(JobLink link) { m_link = std::move(link); }

    /// What the server can be told to leave out. One pass serves any number of prefixes and patterns.
    Bytes scanPattern() const {
        if (!m_selection.patterns.empty())
            return m_selection.patterns.size() == 1 && m_prefixes.empty() ? m_selection.patterns.front()
                                                                          : "*";
        const std::string& first = m_prefixes.front();
        const auto common = std::ranges::mismatch(first, m_prefixes.back()).in1 - first.begin();
        return escapeGlob(ByteView(first).substr(0, static_cast<size_t>(common))) + '*';
    }

private:
    struct Request {
        std::vector<Bytes> names;
        Task<Result<Replies>> replies;
    };

    bool isSelected(ByteView name) const {
        const auto after = std::upper_bound(m_prefixes.begin(), m_prefixes.end(), name);
        return (after != m_prefixes.begin() && name.starts_with(*(after - 1))) ||
               std::ranges::any_of(m_selection.patterns,
                                   [name](const Bytes& pattern) { return globMatches(view(pattern), name); });
    }

    bool isNew(ByteView name) {
        if (m_seen.contains(name))
            return false;
        m_seen.insert(m_seenNames.keep(name));
        return true;
    }

    /// Their facts did not come, so another pass must take them up again.
    void forget(const std::vector<Bytes>& names) {
        for (const Bytes& name : names)
            m_seen.remove(view(name));
    }

    /// The server works on this batch while the next one is put together.
    Task<Status> sendBatch() {
        std::vector<Bytes> names = std::exchange(m_batch, {});
        Pipeline questions = m_probe.ask(names);
        auto status = co_await readAnswer();
        if (status && !names.empty()) {
            auto request = m_link.send(&m_pacer, std::ssize(names), std::move(questions));
            m_inFlight.push_back({std::move(names), std::move(request)});
        } else {
            forget(names);
        }
        co_return status;
    }

    Task<Status> readAnswer() {
        if (m_inFlight.empty())
            co_return Done{};
        Request request = std::move(m_inFlight.front());
        m_inFlight.pop_front();
        const std::vector<Bytes>& names = request.names;
        const auto replies = co_await request.replies;
        if (!replies) {
            forget(names);
            co_return replies.error();
        }
        const Deadline now = nowMillis();
        for (size_t i = 0; i < names.size(); ++i) {
            const KeyFacts facts = m_probe.read(*replies, i, now);
            if (facts.refusal && facts.refusal->kind == ErrorKind::Unavailable) // not about this key
                co_return Error(*facts.refusal);
            const auto admitted = m_selection.filter.admits(facts);
            if (!admitted)
                co_return Error{admitted.error().kind,
                                Text::tr("Cannot tell whether %1 fits the selection. %2")
                                    .arg(abbreviate(view(names[i])), admitted.error().message)};
            if (*admitted)
                m_sink(view(names[i]), facts);
        }
        co_return Done{};
    }

    JobLink m_link;
    KeySelection m_selection;
    std::vector<std::string> m_prefixes;
    FactProbe m_probe;
    bool m_probeScanned;
    Pacer m_pacer;
    SelectionSink m_sink;
    NameArena m_seenNames;
    QSet<ByteView> m_seen;
    std::vector<Bytes> m_batch;
    std::deque<Request> m_inFlight;
};

} // namespace

KeySelection KeySelection::ofNames(const std::vector<Bytes>& names) {
    auto list = std::make_shared<KeyList>();
    for (const Bytes& name : names)
        list->add(view(name));
    return {.names = list};
}

QString KeySelection::describeNames() const {
    QStringList parts;
    if (names && !names->empty())
        parts << (names->size() == 1 ? abbreviate((*names)[0].name, 60)
                                     : Text::tr("%1 names").arg(formatCount(qint64(names->size()))));
    for (const Bytes& prefix : prefixes)
        parts << (prefix.isEmpty() ? Text::tr("all keys")
                                   : Text::tr("prefix %1").arg(abbreviate(view(prefix), 60)));
    for (const Bytes& pattern : patterns)
        parts << Text::tr("pattern %1").arg(abbreviate(view(pattern), 60));
    return parts.join(", ");
}

bool KeySelection::isEverything() const {
    return filter.isEmpty() &&
           (std::ranges::any_of(prefixes, &Bytes::isEmpty) || std::ranges::count(patterns, "*") > 0);
}

Task<Status> selectKeys(JobLink::Setup setup, KeySelection selection, std::optional<FactProbe> probe,
                        SelectionSink sink) {
    auto link = co_await JobLink::open(setup);
    if (!link)
        co_return link.error();
    Selector selector(*link, selection, probe, std::move(sink));
    const ScanSink onPage = [&selector](int, std::vector<ByteView> names) {
        return selector.takePage(std::move(names));
    };
    constexpr int mostRestarts = 3;
    for (int restarts = 0;; ++restarts) {
        Status status = Done{};
        if (selection.names)
            status = co_await selector.takeNamed();
        if (status && !(selection.prefixes.empty() && selection.patterns.empty()))
            status = co_await scanKeys(setup, selector.scanPattern(), onPage);
        status = co_await selector.finish(status);
        if (status || status.error().kind != ErrorKind::Disconnected || restarts == mostRestarts)
            co_return status;

        // From the start, because the server may be a new process, to which the cursor means nothing.
        const auto recovered = co_await JobLink::awaitRecovery(setup);
        if (!recovered)
            co_return recovered.error().kind == ErrorKind::Cancelled ? recovered : status;
        link = co_await JobLink::open(setup);
        if (!link)
            co_return status;
        selector.continueOn(*link);
    }
}

} // namespace keyscope
