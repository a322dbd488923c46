#pragma once

#include "engine/client/transport/prompter.h"

class QWidget;

namespace keyscope::ui {

/// Shows each of the prompter's questions in a dialog over `window`, for as long as both exist.
void showQuestions(Prompter& prompter, QWidget* window);

} // namespace keyscope::ui
