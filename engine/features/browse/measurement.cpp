#include "engine/features/browse/measurement.h"

#include <numeric>

namespace keyscope {

Task<Result<std::shared_ptr<Measurement>>> Measurement::take(BrowseState* state, JobPtr job, Bytes folder) {
    constexpr FactProbe probe{.ttl = true, .size = true};
    job->beginPhase(Text::tr("Measuring"), state->tree.shownIn(view(folder)));
    const auto link = co_await JobLink::open(state->setupFor(job));
    if (!link)
        co_return link.error();

    auto measurement = std::make_shared<Measurement>(state->tree.order(), folder);
    Pacer pacer = link->makePacer(probe.commandsPerKey());
    KeyTree::Walk walk;

    for (bool finished = false; !finished;) {
        std::vector<Bytes> names;
        finished = state->tree.visitShown(view(folder), walk, [&](ByteView name) {
            names.push_back(toBytes(name));
            return std::ssize(names) < pacer.batchSize();
        });
        const auto replies = co_await link->send(&pacer, std::ssize(names), probe.ask(names));
        if (!replies)
            co_return replies.error();
        const Deadline now = nowMillis();
        for (size_t i = 0; i < names.size(); ++i) {
            const KeyFacts facts = probe.read(*replies, i, now);
            if (facts.refusal && facts.type != KeyType::Unknown)
                co_return Error(*facts.refusal); // the command is refused, not just this key
            if (facts.exists)
                measurement->add(view(names[i]), facts);
        }
        job->advance(std::ssize(names));
        state->changed();
    }
    co_return measurement;
}

void Measurement::add(ByteView name, const KeyFacts& facts) {
    if (m_keys.size() % blockSize == 0)
        m_blockBytes.push_back(0);
    m_blockBytes.back() += m_keys.add(listedKey(name, facts)).knownBytes();
    m_gone.push_back(false);
    ++m_keyCount;
}

std::optional<size_t> Measurement::indexOf(ByteView name) const {
    const SplitName wanted = m_order.split(name);
    const auto found = std::partition_point(m_keys.begin(), m_keys.end(), [&](const ListedKey& key) {
        return m_order.compare(m_order.split(key.name), wanted) < 0;
    });
    if (found == m_keys.end() || found->name != name)
        return std::nullopt;
    return static_cast<size_t>(found - m_keys.begin());
}

qint64 Measurement::bytesBefore(size_t index) const {
    const size_t blocks = index / blockSize;
    qint64 bytes = std::accumulate(m_blockBytes.begin(),
                                   m_blockBytes.begin() + static_cast<ptrdiff_t>(blocks), qint64{0});
    for (size_t i = blocks * blockSize; i < index; ++i)
        bytes += m_gone[i] ? 0 : m_keys[i].knownBytes();
    return bytes;
}

std::optional<qint64> Measurement::bytesIn(ByteView folder) const {
    if (!folder.starts_with(view(m_folder)))
        return std::nullopt;
    const SplitName prefix = m_order.split(folder);
    const auto inside = [folder](const ListedKey& key) { return key.name.starts_with(folder); };
    const auto begin = std::partition_point(m_keys.begin(), m_keys.end(), [&](const ListedKey& key) {
        return !inside(key) && m_order.compare(m_order.split(key.name), prefix) < 0;
    });
    const auto end = std::partition_point(begin, m_keys.end(), inside);
    if (begin == end && folder != view(m_folder))
        return std::nullopt; // it has appeared since
    return bytesBefore(static_cast<size_t>(end - m_keys.begin())) -
           bytesBefore(static_cast<size_t>(begin - m_keys.begin()));
}

void Measurement::remove(ByteView name) {
    const auto index = indexOf(name);
    if (!index || m_gone[*index])
        return;
    m_gone[*index] = true;
    m_blockBytes[*index / blockSize] -= m_keys[*index].knownBytes();
    --m_keyCount;
    m_ranked.remove(rankedName(m_keys[*index]));
}

std::string Measurement::rankedName(const ListedKey& key) const {
    constexpr qint64 largest = qint64{1} << 48;
    const qint64 rank =
        m_ranking == Ranking::BySize ? largest - key.knownBytes() : key.deadline.time_since_epoch().count();
    return (std::to_string(rank) + ' ').append(key.name);
}

void Measurement::setRanking(Ranking ranking) {
    m_ranking = ranking;
    m_ranked.clear();
    m_nextToRank = ranking == Ranking::None ? m_keys.size() : 0;
}

bool Measurement::rankMore(Instant until) {
    for (; m_nextToRank < m_keys.size() && Clock::now() < until; ++m_nextToRank) {
        if (!m_gone[m_nextToRank])
            m_ranked.insert(rankedName(m_keys[m_nextToRank]));
    }
    return m_nextToRank == m_keys.size();
}

RowId Measurement::idAt(qint64 row) const {
    const Bytes ranked = m_ranked.idAt(row).name;
    return {ranked.mid(ranked.indexOf(' ') + 1), false};
}

Row Measurement::rowAt(qint64 row) const {
    const RowId id = idAt(row);
    return {.id = id, .label = id.name};
}

RowSource::Place Measurement::locate(const RowId& id) const {
    const auto index = id.isFolder ? std::nullopt : indexOf(view(id.name));
    return index ? m_ranked.locate({toBytes(rankedName(m_keys[*index])), false}) : Place();
}

} // namespace keyscope
