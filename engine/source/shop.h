#pragma once

#include "engine/formats/resp/command.h"

#include <QRandomGenerator>

namespace keyscope {

/// Makes up the commands of a small web shop. The same calls give the same data.
class Shop {
public:
    /// The starting data, in parts that are each quick to run. Empty after the last part.
    Pipeline nextPart();
    /// One visitor's doing. However often it is run, the keyspace stays about the same size.
    Pipeline nextVisit();

private:
    void addProducts(Pipeline& out);
    void addUsers(Pipeline& out, int first, int count);
    void addOrder(Pipeline& out, int ttlSeconds);
    void addSession(Pipeline& out, int ttlSeconds);
    void addShortLived(Pipeline& out);
    void addOddments(Pipeline& out);
    void growBigKeys(Pipeline& out, int slice);

    int upTo(int limit) { return m_random.bounded(limit); }
    int anyUser();
    Bytes anySku();
    Bytes hex(int digits);

    QRandomGenerator m_random{7};
    int m_part = 0;
    int m_nextOrder = 10'001;
};

} // namespace keyscope
