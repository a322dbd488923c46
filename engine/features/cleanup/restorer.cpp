#include "engine/features/cleanup/restorer.h"

#include "engine/base/off_thread.h"
#include "engine/features/cleanup/copier.h"
#include "engine/features/cleanup/copy_building.h"
#include "engine/features/cleanup/plan.h"

#include <algorithm>

namespace keyscope {
namespace {

/// Streams and field expiries take a command for each element, so only plain values are sent in one go.
bool isSmall(const ListedKey& key) {
    return fitsOneCommand(key) && (key.type == KeyType::String || key.length <= 1'000) &&
           key.type != KeyType::Stream;
}

} // namespace

Bytes restoredName(ByteView name, const QString& trashId, bool inSlot) {
    const Bytes suffix = ":restored-" + trashId.right(6).toLatin1();
    return inSlot ? extendInSlot(name, suffix) : toBytes(name) + suffix;
}

Status Restorer::fail(const Item& item, const Error& error) {
    m_report.fail(keyOf(item).name, error);
    m_link.job().advance(1);
    return stopsEverything(error) || error.kind == ErrorKind::OutOfMemory ? Status(error) : Done{};
}

void Restorer::skip(const Item& item, const QString& reason) {
    m_report.skip(keyOf(item).name, reason);
    m_link.job().advance(1);
}

void Restorer::succeed(const Item& item) {
    ++m_report.done;
    m_link.job().advance(1);
    m_onChanged(view(item.target));
}

Task<Status> Restorer::run(QString dataPath) {
    Status status = m_reader.open(dataPath);
    for (size_t next = 0; status && next < m_plan.chosen.size();) {
        qint64 units = 0;
        std::vector<Item> items = takeBatch(next, units);
        status = co_await decide(&items);
        if (!status || items.empty())
            continue;

        auto building =
            isSmall(keyOf(items.front())) ? buildSmall(&items, units) : buildInPieces(&items.front());
        status = co_await building;
        auto finishing = status ? moveIn(std::move(items)) : removeTemporaries(std::move(items));
        const auto finished = co_await finishing;
        keepFirstError(status, finished);
    }
    co_return status;
}

/// Small copies together, or one big one.
std::vector<Restorer::Item> Restorer::takeBatch(size_t& next, qint64& units) const {
    std::vector<Item> items;
    while (next < m_plan.chosen.size() && units < m_pacer.batchSize()) {
        const size_t index = m_plan.chosen[next];
        const ListedKey& key = m_plan.contents->keys[index];
        const bool together = isSmall(key) || key.type == KeyType::Unknown;
        if (!together && !items.empty())
            break;
        items.push_back({index, toBytes(key.name), temporaryName(key.name, m_plan.entry.id, "-undo"),
                         m_plan.contents->copies[index].expiresAt});
        ++next;
        units += 1 + (key.type == KeyType::String ? pieceUnits(key.type, key.length) : key.length / 4);
        if (!together)
            break;
    }
    return items;
}

Task<Status> Restorer::decide(std::vector<Item>* items) {
    Pipeline questions;
    questions.emplace_back("TIME");
    for (const Item& item : *items) {
        questions.emplace_back("EXISTS", item.target);
        questions.emplace_back("EXISTS", item.temporary);
    }
    Pacer unheard = m_pacer; // the writes set the pace
    const auto replies = co_await m_link.send(&unheard, std::ssize(*items), std::move(questions));
    if (!replies)
        co_return replies.error();
    m_now = serverTime(replies->front());

    Status outcome = Done{};
    std::vector<Item> toBuild, present, leftOver;
    auto reply = replies->begin() + 1;
    for (Item& item : *items) {
        const Reply& exists = *reply++;
        if ((reply++)->integer > 0) // from an undo that was interrupted
            leftOver.push_back(item);
        const bool expired = item.expiresAt != 0 && item.expiresAt <= m_now;
        if (expired && m_options.reviveExpired)
            item.expiresAt = 0;

        if (exists.isError()) {
            keepFirstError(outcome, fail(item, exists.toError()));
        } else if (expired && !m_options.reviveExpired) {
            ++m_report.expired;
            skip(item, exists.integer > 0 ? Text::tr("Its earlier expiry has passed, so it is left as it is.")
                                          : Text::tr("It has expired since."));
        } else if (exists.integer > 0 && m_plan.restoresExpiries()) {
            present.push_back(std::move(item));
        } else if (keyOf(item).type == KeyType::Unknown) {
            m_report.skipGone(keyOf(item).name);
            m_link.job().advance(1);
        } else if (exists.integer > 0 && m_options.onConflict != UndoOptions::OnConflict::Rename) {
            const bool applied = m_plan.contents->copies[item.index].applied;
            m_report.needless += applied ? 0 : 1;
            skip(item, applied ? Text::tr("A key of this name exists.")
                               : Text::tr("It is still there: the operation was interrupted at this key."));
        } else {
            if (exists.integer > 0)
                item.target =
                    restoredName(keyOf(item).name, m_plan.entry.id, m_link.connection().isSharded());
            toBuild.push_back(std::move(item));
        }
    }
    *items = std::move(toBuild);
    if (outcome)
        outcome = co_await removeTemporaries(std::move(leftOver));
    if (outcome)
        outcome = co_await restoreExpiries(std::move(present));
    co_return outcome;
}

Task<Status> Restorer::restoreExpiries(std::vector<Item> items) {
    if (items.empty())
        co_return Done{};
    Pipeline commands;
    for (const Item& item : items)
        commands.push_back(item.expiresAt != 0 ? Command("PEXPIREAT", item.target, item.expiresAt)
                                               : Command("PERSIST", item.target));
    const auto replies = co_await m_link.send(&m_pacer, std::ssize(items), std::move(commands));
    if (!replies)
        co_return replies.error();
    // PERSIST cannot tell a key that has just expired from one that had no expiry.
    Pipeline questions;
    for (const Item& item : items)
        questions.emplace_back("EXISTS", item.target);
    const auto present = co_await m_link.link().send(std::move(questions));
    if (!present)
        co_return present.error();

    Status outcome = Done{};
    for (size_t i = 0; i < items.size(); ++i) {
        if ((*replies)[i].isError())
            keepFirstError(outcome, fail(items[i], (*replies)[i].toError()));
        else if ((*present)[i].integer == 0)
            skip(items[i], Text::tr("It expired during the undo. Undo again to bring it back."));
        else
            succeed(items[i]);
    }
    co_return outcome;
}

void Restorer::loadPieces(std::vector<Item>& items) {
    for (Item& item : items) {
        qint64 offset = m_plan.contents->copies[item.index].id;
        auto piece = m_reader.next(offset);
        for (; piece && *piece; piece = m_reader.next(offset))
            item.pieces.push_back(std::move(**piece));
        if (!piece)
            item.failure = piece.error();
    }
}

Task<Status> Restorer::buildSmall(std::vector<Item>* items, qint64 units) {
    const auto load = [&] {
        loadPieces(*items);
        return Done{};
    };
    co_await offThread(&m_link.scope(), load);

    Pipeline commands;
    std::vector<size_t> ends;
    for (Item& item : *items) {
        ValueBuilder builder(keyOf(item).type, item.temporary, m_now, m_options.reviveExpired);
        for (const Piece& piece : item.failure ? std::vector<Piece>() : std::exchange(item.pieces, {}))
            builder.add(commands, piece);
        ends.push_back(commands.size());
    }
    const auto replies = co_await m_link.send(&m_pacer, units, std::move(commands));
    if (!replies)
        co_return replies.error();
    for (size_t i = 0, start = 0; i < items->size(); start = ends[i++]) {
        if (const Reply* error = firstError(std::span(*replies).subspan(start, ends[i] - start)))
            (*items)[i].failure = error->toError();
    }
    co_return Done{};
}

Task<Status> Restorer::buildInPieces(Item* item) {
    const ListedKey& key = keyOf(*item);
    m_link.job().beginKey(Text::tr("Restoring %1").arg(abbreviate(key.name, 60)), key.length);
    const ValueBuilder builder(key.type, item->temporary, m_now, m_options.reviveExpired);
    const auto built =
        co_await buildCopy(&m_link, &m_reader, m_plan.contents->copies[item->index].id, builder, Pipeline());
    if (!built)
        co_return built.error();
    if (!*built)
        item->failure = built->error();
    m_link.job().beginKey({}, 0);
    co_return Done{};
}

Task<Status> Restorer::moveIn(std::vector<Item> items) {
    // The expiry in a round of its own: a key must not appear without it.
    Pipeline expiries;
    std::vector<Item*> expiring;
    for (Item& item : items) {
        if (!item.failure && item.expiresAt != 0) {
            expiries.emplace_back("PEXPIREAT", item.temporary, item.expiresAt);
            expiring.push_back(&item);
        }
    }
    auto replies = co_await m_link.link().send(std::move(expiries));
    for (size_t i = 0; replies && i < expiring.size(); ++i) {
        if ((*replies)[i].isError())
            expiring[i]->failure = (*replies)[i].toError();
    }

    Pipeline renames;
    for (const Item& item : items) {
        if (!item.failure)
            renames.emplace_back("RENAMENX", item.temporary, item.target);
    }
    if (replies)
        replies = co_await m_link.link().send(std::move(renames));
    if (!replies)
        co_return replies.error();

    Status outcome = Done{};
    std::vector<Item> unused;
    auto next = replies->begin();
    for (Item& item : items) {
        const Reply* reply = item.failure ? nullptr : &*next++;
        if (reply && reply->integer == 1) {
            succeed(item);
            continue;
        }
        if (reply && reply->saysNoSuchKey()) {
            ++m_report.expired;
            skip(item, Text::tr("It has expired since."));
        } else if (reply && !reply->isError()) {
            skip(item, Text::tr("A key of this name exists."));
        } else {
            keepFirstError(outcome, fail(item, reply ? reply->toError() : *item.failure));
        }
        unused.push_back(std::move(item));
    }
    const auto removed = co_await removeTemporaries(std::move(unused));
    keepFirstError(outcome, removed);
    co_return outcome;
}

Task<Status> Restorer::removeTemporaries(std::vector<Item> items) {
    Pipeline commands;
    for (const Item& item : items) {
        if (m_capabilities.unlink || !isCollection(keyOf(item).type) || fitsOneCommand(keyOf(item))) {
            commands.emplace_back(m_capabilities.deleteCommand(), item.temporary);
            continue;
        }
        const auto drained =
            co_await removeKey(&m_link, keyOf(item), item.temporary, m_capabilities.deleteCommand(), true);
        if (!drained)
            co_return drained.error();
    }
    const auto replies = co_await m_link.link().send(std::move(commands));
    if (!replies)
        co_return replies.error();
    // A user who may not write a key has not left one either.
    if (const Reply* error = firstError(*replies); error && stopsEverything(error->toError()))
        co_return error->toError();
    co_return Done{};
}

} // namespace keyscope
