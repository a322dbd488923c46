#include "engine/client/remote/spare_links.h"

#include "engine/base/pacer.h"
#include "engine/client/connection/connection.h"

#include <algorithm>

namespace keyscope {
namespace {

/// Short, because a spare link takes one of the server's places, and may outlive a port forward.
constexpr Millis spareLifetime = 2s;

Task<Result<LinkPtr>> alreadyOpen(LinkPtr link) {
    co_return std::move(link);
}

} // namespace

void SpareLinks::note(const LinkPtr& link) {
    std::erase_if(m_open, [](const std::weak_ptr<Link>& each) { return each.expired(); });
    m_open.push_back(link);
    m_openedAt = Clock::now();
    // What has cut one link has probably cut the spare ones, though they may not know it yet.
    QObject::connect(link.get(), &Link::closed, &m_listener, [this](const Error& reason) {
        if (reason.kind != ErrorKind::Cancelled)
            m_spares.clear();
    });
    m_roundTrip = std::min(m_roundTrip, link->roundTrip());
}

bool SpareLinks::isFar() const {
    return Pacer::isFar(m_roundTrip);
}

std::vector<LinkPtr> SpareLinks::openLinks() const {
    std::vector<LinkPtr> links;
    for (const std::weak_ptr<Link>& noted : m_open) {
        if (LinkPtr link = noted.lock())
            links.push_back(std::move(link));
    }
    return links;
}

int SpareLinks::inUse() const {
    return static_cast<int>(std::ranges::count_if(m_open, [this](const std::weak_ptr<Link>& each) {
        const LinkPtr link = each.lock();
        return link && link->isOpen() && std::ranges::none_of(m_spares, [&link](const auto& spare) {
                   return spare->link == link.get();
               });
    }));
}

void SpareLinks::put(TaskScope& scope, const LinkPtr& link) {
    m_roundTrip = std::min(m_roundTrip, link->roundTrip());
    if (!isFar())
        return;
    scope.spawn(keep(&scope, alreadyOpen(link)));
    std::rotate(m_spares.begin(), m_spares.end() - 1, m_spares.end());
}

void SpareLinks::refill(TaskScope& scope, int wanted, const Opener& open) {
    // One place stays free, for a link that was closed and that the server still counts.
    const int count =
        std::min(wanted, Connection::mostLinks - 1 - inUse() - m_opening) - int(m_spares.size());
    for (int i = 0; i < count && isFar() && Clock::now() >= m_refusedUntil && !scope.stopping(); ++i)
        scope.spawn(keep(&scope, open()));
}

Task<> SpareLinks::keep(TaskScope* scope, Task<Result<LinkPtr>> opening) {
    // Only the list owns a spare, so that its link closes when it is dropped from there.
    const std::weak_ptr<Spare> listed = m_spares.emplace_back(std::make_shared<Spare>());
    {
        const auto spare = listed.lock();
        auto opened = std::move(opening);
        auto link = co_await opened;
        if (!link)
            giveUp();
        spare->link = link ? link->get() : nullptr;
        spare->opened.complete(link ? std::move(*link) : nullptr);
    }
    co_await scope->sleep(spareLifetime);
    std::erase(m_spares, listed.lock());
}

Task<LinkPtr> SpareLinks::take() {
    if (!isFar()) // the first answers were late by chance
        m_spares.clear();
    while (!m_spares.empty()) {
        const auto spare = m_spares.front();
        m_spares.pop_front();
        ++m_opening;
        auto link = co_await spare->opened;
        --m_opening;
        if (link && link->isOpen())
            co_return link;
    }
    co_return LinkPtr();
}

} // namespace keyscope
