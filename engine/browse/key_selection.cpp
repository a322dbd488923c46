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
        const auto last = co_await readAnswer();
        keepFirstError(status, last);
        co_return status;
    }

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

    /// The server works on this batch while the next one is put together.
    Task<Status> sendBatch() {
        std::vector<Bytes> names = std::exchange(m_batch, {});
        Pipeline questions = m_probe.ask(names);
        auto status = co_await readAnswer();
        if (status && !names.empty()) {
            auto request = m_link.send(&m_pacer, std::ssize(names), std::move(questions));
            m_inFlight.push_back({std::move(names), std::move(request)});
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
        if (!replies)
            co_return replies.error();
        const Deadline now = nowMillis();
        for (size_t i = 0; i < names.size(); ++i) {
            const KeyFacts facts = m_probe.read(*replies, i, now);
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
    const auto link = co_await JobLink::open(setup);
    if (!link)
        co_return link.error();
    Selector selector(*link, selection, probe, std::move(sink));
    const ScanSink onPage = [&selector](int, std::vector<ByteView> names) {
        return selector.takePage(std::move(names));
    };
    Status status = Done{};
    if (selection.names)
        status = co_await selector.takeNamed();
    if (status && !(selection.prefixes.empty() && selection.patterns.empty()))
        status = co_await scanKeys(setup, selector.scanPattern(), onPage);
    status = co_await selector.finish(status);
    co_return status;
}

} // namespace keyscope
