;;; rockstar-mode.el --- Rockstar songs, with rockstarc as their server  -*- lexical-binding: t -*-

;;; Commentary:

;; Load this file from your init file.  It needs Eglot, which is part of Emacs 29 and later.

;;; Code:

(require 'eglot)

(define-derived-mode rockstar-mode prog-mode "Rockstar"
  "Major mode for Rockstar songs."
  (setq-local comment-start "(" comment-end ")" comment-padding "")
  (eglot-ensure))

(add-to-list 'auto-mode-alist '("\\.rock\\'" . rockstar-mode))
(add-to-list 'eglot-server-programs '(rockstar-mode "rockstarc" "--lsp"))

(provide 'rockstar-mode)
;;; rockstar-mode.el ends here
