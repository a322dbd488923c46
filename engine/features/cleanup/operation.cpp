#include "engine/features/cleanup/operation.h"

namespace keyscope {

std::vector<size_t> Operation::takeBatch(qint64 units, size_t mostKeys, qint64& taken, bool oneSlot) {
    std::vector<size_t> batch;
    while (!pending.empty() && batch.size() < mostKeys && (batch.empty() || taken < units)) {
        const ListedKey& next = key(pending.front());
        if (oneSlot && !batch.empty() && !setup.connection->sameSlot(next.name, key(batch.front()).name))
            break;
        taken += pacerUnits(next);
        batch.push_back(pending.front());
        pending.pop_front();
    }
    return batch;
}

void Operation::groupBySlot() {
    std::vector<std::vector<size_t>> bySlot(slotCount);
    for (const size_t index : std::exchange(pending, {}))
        bySlot[keySlot(key(index).name)].push_back(index);
    for (const std::vector<size_t>& group : bySlot)
        pending.insert(pending.end(), group.begin(), group.end());
}

Task<Result<Result<ListedKey>>> lookUp(const JobLink* link, ByteView name) {
    using Answer = Result<ListedKey>;
    constexpr FactProbe probe{.size = true};
    Pipeline questions;
    probe.ask(questions, toBytes(name));
    const auto replies = co_await link->link().send(std::move(questions));
    if (!replies)
        co_return replies.error();
    const KeyFacts facts = probe.read(*replies, 0);
    if (facts.refusal && facts.type == KeyType::Unknown)
        co_return Answer(*facts.refusal);

    ListedKey key{.name = name,
                  .bytes = facts.bytes.value_or(ListedKey::unknown),
                  .type = facts.exists ? facts.type : KeyType::Unknown};
    if (lengthCommand(key.type)) {
        const auto length = co_await link->link().call(Command(lengthCommand(key.type), name));
        key.length = length ? length->integer : ListedKey::unknown;
    }
    co_return Answer(key);
}

} // namespace keyscope
