#pragma once

#include "engine/formats/resp/command.h"
#include "engine/formats/resp/reply.h"

#include <QRandomGenerator>

namespace keyscope::test {

/// Seeded commands for every type, with wrong types, odd numbers, bad arguments and binary names among them.
/// Their effects depend neither on the clock nor on chance.
class RandomCommands {
public:
    struct Step {
        Command command;
        /// What normalize() must forgive in the reply.
        char freedom = ' ';
    };

    enum class Family { Redis70, FieldExpiries };

    explicit RandomCommands(quint32 seed, Family family = Family::Redis70)
        : m_random(seed), m_family(family) {}

    /// At least `count` commands, which leave no transaction open.
    std::vector<Step> steps(size_t count);
    Pipeline pipeline(size_t count);

    /// Removes from a reply what Redis leaves open: the order of a set, a random pick, the time that has
    /// passed.
    static void normalize(Reply& reply, char freedom);

private:
    Bytes pick(const QList<Bytes>& choices) { return choices[m_random.bounded(int(choices.size()))]; }
    void expand(const Bytes& token, std::vector<Bytes>& words);
    void garble(std::vector<Bytes>& words);

    QRandomGenerator m_random;
    Family m_family;
};

} // namespace keyscope::test
