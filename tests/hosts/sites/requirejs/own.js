/* global define */
define(() => "the host's");
