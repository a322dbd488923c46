#pragma once

#include "ui/server/detail_pages.h"

namespace keyscope::ui {

/// A page that only some servers can fill.
struct OptionalPage {
    const char* name;
    QString title;
    /// The page is offered if this gets an answer that is neither an error nor empty text.
    Command probe;
    DetailPage* (*make)();
};

std::vector<OptionalPage> optionalPages();

} // namespace keyscope::ui
