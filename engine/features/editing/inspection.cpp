#include "engine/features/editing/inspection.h"

#include "engine/formats/records/json_path.h"
#include "engine/keyspace/server_clock.h"

namespace keyscope {

bool Inspection::hasType(KeyType type) const {
    return typeName == (type == KeyType::Module ? jsonTypeName : keyTypeName(type));
}

Task<Result<Inspection>> inspect(Link* link, const Edit* edit) {
    enum { Time, Ttl, Length, Type, FirstOfSteps };
    const Bytes& key = edit->key.name;
    const KeyType type = edit->type();
    Pipeline questions;
    questions.emplace_back("TIME");
    questions.emplace_back("PTTL", key);
    questions.emplace_back(lengthCommand(type) ? lengthCommand(type) : "EXISTS", key);
    questions.emplace_back("TYPE", key);
    std::vector<size_t> ends;
    for (const EditStep& step : edit->steps) {
        addStepReads(questions, key, step);
        ends.push_back(questions.size());
    }
    const auto replies = co_await link->send(questions);
    if (!replies)
        co_return replies.error();
    for (const int needed : {Type, Ttl}) {
        if ((*replies)[needed].isError())
            co_return (*replies)[needed].toError();
    }

    Inspection inspection{(*replies)[Type].bytes, serverTime((*replies)[Time])};
    if (const qint64 left = (*replies)[Ttl].integer; left >= 0)
        inspection.expiresAt =
            inspection.now + std::min(left, std::numeric_limits<qint64>::max() - inspection.now);
    inspection.length = (*replies)[Length].integer;
    const auto restsOn = [&](size_t index) {
        if (!(*replies)[index].isError()) {
            inspection.questions.push_back(questions[index]);
            inspection.answers.push_back((*replies)[index]);
        }
    };
    restsOn(Type);
    inspection.found.resize(edit->steps.size());
    if (!inspection.hasType(type))
        co_return inspection;

    for (size_t i = 0, start = FirstOfSteps; i < edit->steps.size(); start = ends[i++]) {
        const EditStep& step = edit->steps[i];
        auto found = readStep(step, std::span(*replies).subspan(start, ends[i] - start), inspection.now);
        if (!found)
            co_return found.error();
        inspection.found[i] = std::move(*found);
        for (size_t index = start; index < ends[i] && !comparesOnlyExistence(step); ++index)
            restsOn(index);
        if (isAmongEquals(step))
            restsOn(Length);
    }
    co_return inspection;
}

} // namespace keyscope
